import { type Command, Option } from "commander";
import { COLUMNS, MEANINGS } from "@/lib/imports/rules/choices";
import type { RuleQuestion, RuleReport } from "@/lib/imports/rules/report";
import { OVERLAPS } from "@/lib/imports/rules/statements";
import { badField, Refusal } from "@/lib/refusal";
import { DATE_ORDERS } from "@/lib/words/read-date";
import { formatCount } from "@/lib/words/units";
import { printNotes } from "./map-files";
import { printable } from "./printable";
import { repeated, speedFlag } from "./typed-flags";

// `import --rules`.

export interface RuleFlags {
  rules?: boolean;
  vehicle?: string[];
  column?: string[];
  ignoreColumn?: string[];
  read?: string[];
  meaning?: string[];
  speed?: string;
  dryRun?: boolean;
}

const ANSWERS: Record<RuleQuestion["about"], string> = {
  vehicles:
    "Apply the rules to every vehicle with --all-vehicles (in GBFS, each zone's first rule), or give each a type with --vehicle ID=TYPE.",
  overlaps: "Choose with --overlaps first, which is the letter of GBFS, or --overlaps strictest.",
  columns: "Name it with --column rule=HEADING.",
  unused: `Say what it holds with --column WHAT=HEADING, where WHAT is one of ${Object.keys(COLUMNS).join(", ")}. Or pass over it with --ignore-column HEADING.`,
  readings:
    'Say which with --read TEXT=READING, such as --read "9:00-5:00=09:00-17:00" or --read "Row 3=the same zone".',
  dates: "Say so with --date-order day-first or --date-order month-first.",
  meanings: `Say so with --meaning VALUE=MEANING, where the meaning is one of ${Object.keys(MEANINGS).join(", ")}.`,
  speed: "Give it with --speed NUMBER.",
  unit: "Say so with --speed-unit kph or --speed-unit mph.",
  cells: "Correct them, or pass over a column with --ignore-column HEADING.",
};

/** Each feature becomes a new zone, in the set of its rule, which these flags would change. */
const WITHOUT_RULES = ["perLayer", "groupBy", "name", "set", "adopt"];

export function addRuleFlags(command: Command): void {
  const options = [
    new Option("--all-vehicles", "apply the rules to every vehicle; in GBFS, each zone's first rule").conflicts(
      "vehicle",
    ),
    new Option(
      "--vehicle <id=type>",
      "the MDS type of a GBFS id or a name in a sheet, or none; may be repeated",
    ).argParser(repeated),
    new Option("--overlaps <winner>", "which zone wins where several overlap").choices(OVERLAPS),
    new Option(
      "--column <what=heading>",
      `a sheet's column for ${Object.keys(COLUMNS).join(", ")}; may be repeated`,
    ).argParser(repeated),
    new Option("--ignore-column <heading>", "a column that says nothing of the rules; may be repeated").argParser(
      repeated,
    ),
    new Option("--read <text=reading>", "what a cell with several readings means; may be repeated").argParser(repeated),
    new Option("--date-order <order>", "how to read a date such as 03/04/2027").choices(DATE_ORDERS),
    new Option("--meaning <value=meaning>", "what a value of the rule column means; may be repeated").argParser(
      repeated,
    ),
    new Option("--separate", "replace no rules, however like an earlier file it is").conflicts([
      "update",
      "source",
      "matchField",
    ]),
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

/** The answers among the flags, as an import of rules takes them. */
export function answersOf(flags: RuleFlags): Record<string, unknown> {
  const columns = pairsOf("--column", flags.column, "first");
  // The first column named for something replaces our guess, and any others are further periods.
  const ruleColumns = Object.fromEntries(columns.toReversed());
  const further = columns.filter(([use, heading]) => heading && ruleColumns[use] !== heading);
  const speed = flags.speed === undefined ? undefined : speedFlag("--speed", flags.speed);
  return {
    vehicles: pairsOf("--vehicle", flags.vehicle, "last"),
    meanings: pairsOf("--meaning", flags.meaning, "last"),
    ruleColumns,
    columnUses: [
      ...further.map(([use, heading]) => [heading, use]),
      ...(flags.ignoreColumn ?? []).map((heading) => [heading, "none"]),
    ],
    readings: pairsOf("--read", flags.read, "last"),
    speed: speed?.limit,
    unitOfSpeed: speed?.unit,
  };
}

export function refuseQuestions(report: RuleReport): void {
  const [question] = report.questions;
  if (!question) return;
  const lines = report.questions.flatMap(({ about, message, details }) => [
    message,
    ...[...details, ANSWERS[about]].map((line) => `  ${line}`),
  ]);
  throw new Refusal("bad_param", "Nothing was imported, because this would take a guess.", lines, { question });
}

export function printRuleReport({ notes, zones, sets, policies, sheet }: RuleReport, flags: RuleFlags): void {
  printNotes(notes);
  const used = sheet?.readings.flatMap(({ heading, use }) => (use ? [`“${heading}” as ${use}`] : []));
  if (used) console.error(printable(`note: Columns read: ${used.join(", ")}.`));
  for (const { value, count, meaning } of sheet?.values ?? [])
    console.error(printable(`note: “${value}” was read as ${meaning} (${formatCount(count, "row")}).`));
  const isInFile = ({ outcome }: { outcome: string }): boolean => outcome !== "gone";
  for (const sentence of policies.filter(isInFile).flatMap(({ sentences }) => sentences))
    console.error(printable(`rule: ${sentence}`));
  const lines = [
    ...zones.map((zone) => ({ ...zone, kind: "zone" })),
    ...policies.map((one) => ({ ...one, kind: "policy" })),
  ];
  for (const { id, outcome, published, name, kind } of lines)
    console.log([id ?? "-", outcome, published ? "published" : "draft", printable(name), kind].join("\t"));
  const undone = lines.filter(({ undoesEdit }) => undoesEdit).length;
  if (undone > 0)
    console.error(`note: This undoes edits by hand to ${undone} of them. To keep those, use --keep-edits.`);
  const unchanged = lines.filter(({ outcome }) => outcome === "unchanged").length;
  const counts = [
    formatCount(zones.filter(isInFile).length, "zone"),
    formatCount(sets.length, "set"),
    formatCount(policies.filter(isInFile).length, "policy", "policies"),
  ];
  const ending = flags.dryRun ? " This was a dry run: nothing was saved." : "";
  console.error(`${counts.join(", ")}${unchanged > 0 ? `; ${unchanged} were here already` : ""}.${ending}`);
}
