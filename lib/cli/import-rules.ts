import { type Command, Option } from "commander";
import { COMMAND_LINE } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { SourceFile } from "@/lib/formats/types";
import { COLUMNS, MEANINGS } from "@/lib/imports/rules/choices";
import { importRules } from "@/lib/imports/rules/import-rules";
import type { RuleQuestion, RuleReport } from "@/lib/imports/rules/report";
import { OVERLAPS } from "@/lib/imports/rules/statements";
import { badField, Refusal } from "@/lib/refusal";
import { formatCount } from "@/lib/words/units";
import { printable, printNotes } from "./map-files";

// `import --rules`.

export interface RuleFlags {
  rules?: boolean;
  vehicle?: string[];
  column?: string[];
  meaning?: string[];
  speed?: string;
  dryRun?: boolean;
}

const ANSWERS: Record<RuleQuestion["about"], string> = {
  vehicles:
    "Take each zone's first rule for every vehicle with --all-vehicles, or give each id a type with --vehicle ID=TYPE.",
  overlaps: "Choose with --overlaps first, which is the letter of GBFS, or --overlaps strictest.",
  columns: "Name it with --column rule=HEADING.",
  meanings: `Say so with --meaning VALUE=MEANING, where the meaning is one of ${Object.keys(MEANINGS).join(", ")}.`,
  speed: "Give it with --speed NUMBER.",
  unit: "Say so with --speed-unit kph or --speed-unit mph.",
  cells: "Correct them, or pass over a column with --column days= or the like.",
};

/** Each feature becomes a new zone, in the set of its rule, which these flags would change. */
const WITHOUT_RULES = ["perLayer", "groupBy", "name", "set", "update", "matchField", "adopt"];

export function addRuleFlags(command: Command): void {
  const more = (value: string, values: string[] = []): string[] => [...values, value];
  const options = [
    new Option("--all-vehicles", "take each GBFS zone's first rule for every vehicle").conflicts("vehicle"),
    new Option("--vehicle <id=type>", "the MDS type of a GBFS vehicle type id, or none; may be repeated").argParser(
      more,
    ),
    new Option("--overlaps <winner>", "which zone wins where several overlap").choices(OVERLAPS),
    new Option(
      "--column <what=heading>",
      `a sheet's column for ${Object.keys(COLUMNS).join(", ")}; may be repeated`,
    ).argParser(more),
    new Option("--meaning <value=meaning>", "what a value of the rule column means; may be repeated").argParser(more),
    new Option("--speed <number>", "the top speed of the slow zones that give none"),
    new Option("--speed-unit <unit>", "the unit of speeds that name none").choices(["kph", "mph"]),
  ];
  command.addOption(
    new Option("--rules", "make policies too, from a GBFS file or a sheet with a column for the rule").conflicts(
      WITHOUT_RULES,
    ),
  );
  for (const option of options) command.addOption(option.implies({ rules: true }).conflicts(WITHOUT_RULES));
}

/** An id or a value may hold an equals sign, and a heading may. Our own words do not. */
function pairsOf(flag: string, texts: string[] = [], ownWord: "first" | "last"): [string, string][] {
  return texts.map((text) => {
    const at = ownWord === "first" ? text.indexOf("=") : text.lastIndexOf("=");
    if (at < 0) throw badField(flag, `“${text}” must be two things with = between them`);
    return [text.slice(0, at), text.slice(at + 1)];
  });
}

export async function importWithRules(
  app: App,
  files: SourceFile[],
  choices: Record<string, unknown>,
  flags: RuleFlags,
): Promise<RuleReport> {
  const report = await importRules(app, COMMAND_LINE, files, {
    ...choices,
    vehicles: pairsOf("--vehicle", flags.vehicle, "last"),
    meanings: pairsOf("--meaning", flags.meaning, "last"),
    ruleColumns: Object.fromEntries(pairsOf("--column", flags.column, "first")),
    speed: flags.speed === undefined ? undefined : Number(flags.speed),
  });
  const [question] = report.questions;
  if (!question) return report;
  const lines = report.questions.flatMap(({ about, message, details }) => [
    message,
    ...[...details, ANSWERS[about]].map((line) => `  ${line}`),
  ]);
  throw new Refusal("bad_param", "Nothing was imported, because this would take a guess.", lines, { question });
}

export function printRuleReport({ notes, zones, sets, policies, sheet }: RuleReport, flags: RuleFlags): void {
  printNotes(notes);
  for (const { value, count, meaning } of sheet?.values ?? [])
    console.error(printable(`note: “${value}” was read as ${meaning} (${formatCount(count, "row")}).`));
  for (const sentence of policies.flatMap(({ sentences }) => sentences)) console.error(printable(`rule: ${sentence}`));
  const lines = [
    ...zones.map((zone) => ({ ...zone, kind: "zone" })),
    ...policies.map((one) => ({ ...one, kind: "policy" })),
  ];
  for (const { id, outcome, published, name, kind } of lines)
    console.log([id ?? "-", outcome, published ? "published" : "draft", printable(name), kind].join("\t"));
  const unchanged = lines.filter(({ outcome }) => outcome === "unchanged").length;
  const counts = [
    formatCount(zones.length, "zone"),
    formatCount(sets.length, "set"),
    formatCount(policies.length, "policy", "policies"),
  ];
  const ending = flags.dryRun ? " This was a dry run: nothing was saved." : "";
  console.error(`${counts.join(", ")}${unchanged > 0 ? `; ${unchanged} were here already` : ""}.${ending}`);
}
