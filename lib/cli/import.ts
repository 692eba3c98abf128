import { Command, Option } from "commander";
import { COMMAND_LINE } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { SourceFile } from "@/lib/formats/types";
import { downloadAddress } from "@/lib/imports/address/download";
import type { Downloaded } from "@/lib/imports/address/download-job";
import { importFiles } from "@/lib/imports/import-files";
import { questionIn } from "@/lib/imports/questions";
import { type ImportReport, joiningWords, OUTCOMES } from "@/lib/imports/report";
import { suggestSystems } from "@/lib/imports/suggest-systems";
import { describeFinding } from "@/lib/lifecycle/publishable";
import { badField, isRefusal, Refusal } from "@/lib/refusal";
import { addRuleFlags, importWithRules, printRuleReport, type RuleFlags } from "./import-rules";
import { loadFiles, printable, printNotes, type ReadFlags, readChoicesOf, withReadFlags } from "./map-files";
import { withApp } from "./with-app";

interface ImportFlags extends ReadFlags, RuleFlags {
  address?: string;
  each?: boolean;
  perLayer?: boolean;
  groupBy?: string;
  keep?: string;
  buffer?: string;
  update?: boolean;
  matchField?: string;
  jurisdiction?: string;
  dryRun?: boolean;
}

const MOST_SUGGESTED = 5;

function choicesOf(flags: ImportFlags): Record<string, unknown> {
  return {
    ...flags,
    ...readChoicesOf(flags),
    grouping: flags.each ? "feature" : flags.perLayer ? "layer" : flags.groupBy === undefined ? undefined : "value",
    groupField: flags.groupBy,
    keep: flags.keep?.split(",").map((field) => field.trim()),
    buffer: flags.buffer === undefined ? undefined : Number(flags.buffer),
    update: flags.update || flags.matchField !== undefined,
  };
}

const isAddress = (given: string): boolean => /^https?:\/\//i.test(given);

async function importAddress(app: App, address: string, flags: ImportFlags): Promise<void> {
  const input = { address, layer: flags.layer?.[0] };
  const got: Downloaded = JSON.parse(await downloadAddress(app, COMMAND_LINE, input));
  if (got.hasChosen && (flags.layer?.length ?? 0) > 1)
    throw badField("--layer", "a service's layers are imported one at a time");
  if (got.warning) printNotes([{ kind: "warning", message: got.warning }]);
  const files = [{ name: got.name, bytes: Buffer.from(got.base64, "base64") }];
  return importWithHints(app, files, {
    ...flags,
    address: got.address,
    layer: got.hasChosen ? undefined : flags.layer,
  });
}

async function importWithHints(app: App, files: SourceFile[], flags: ImportFlags): Promise<void> {
  try {
    if (flags.rules) printRuleReport(await importWithRules(app, files, choicesOf(flags), flags), flags);
    else printReport(await importFiles(app, COMMAND_LINE, files, choicesOf(flags)), flags);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const question = questionIn(error);
    if (question?.about === "crs" && question.sample) {
      const [x, y] = question.sample;
      const systems = await suggestSystems(app, COMMAND_LINE, { x, y, jurisdiction: flags.jurisdiction });
      if (systems.length > 0) error.details.push("These put it in the agency's area:");
      for (const { code, name } of systems.slice(0, MOST_SUGGESTED)) error.details.push(`  ${code}  ${name}`);
    }
    if (error.data?.drafts && !flags.repair)
      error.details.push("Nothing was imported. Invalid geometry can be mended with --repair.");
    throw error;
  }
}

function printReport({ entries, notes, namesakes, set }: ImportReport, flags: ImportFlags): void {
  printNotes(notes);
  for (const { id, outcome, published, name, findings = [] } of entries) {
    for (const finding of findings) console.error(printable(`warning: ${name}: ${describeFinding(finding)}`));
    console.log([id ?? "-", outcome, published ? "published" : "draft", printable(name)].join("\t"));
  }
  if (namesakes > 0)
    console.error(`note: Published zones have ${namesakes} of these names. To replace those, use --update.`);
  if (set) console.error(printable(`note: ${joiningWords(set)}`));
  const counts = OUTCOMES.map((outcome) => ({
    outcome,
    count: entries.filter((entry) => entry.outcome === outcome).length,
  }));
  const summary = counts.filter(({ count }) => count > 0).map(({ outcome, count }) => `${count} ${outcome}`);
  console.error(`${summary.join(", ")}.${flags.dryRun ? " This was a dry run: nothing was saved." : ""}`);
}

export const importCommand = withReadFlags(new Command("import"))
  .description(
    "make drafts from a map file, or the address of a file or a GIS layer; prints id, outcome, stage and name, separated by tabs",
  )
  .addOption(new Option("--each", "one geography for each feature").conflicts(["perLayer", "groupBy"]))
  .addOption(new Option("--per-layer", "one geography for each layer").conflicts("groupBy"))
  .option("--group-by <field>", "one geography for each value of an attribute")
  .option("--name <text>", "the geography's name; with several, the start of each name")
  .option("--name-field <field>", "the attribute that holds the names (default: our best guess)")
  .option("--type <type>", "the geography type, such as policy_zone")
  .option("--set <name>", "put them in this set, which is made if there is none")
  .option("--capacity-field <field>", "the attribute that says how many vehicles each holds; it becomes public")
  .option("--keep <fields>", "attributes that become public beside the name, separated by commas; * for all")
  .option("--close-lines", "turn closed lines into areas")
  .option("--buffer <metres>", "turn points and lines into areas, by this distance")
  .option("--jurisdiction <key>", "the agency key that they belong to")
  .option("--update", "match against published zones by name, and draft new versions of those that changed")
  .option("--match-field <field>", "as --update, matching by this attribute")
  .option("--publish", "publish too: all of them, or nothing is imported")
  .option("--adopt", "take over an MDS feed as it stands, with its ids and dates; this publishes")
  .option("--dry-run", "say what would happen, and save nothing")
  .action(async (paths: string[], flags: ImportFlags) => {
    const address = paths.find(isAddress);
    if (address) {
      if (paths.length > 1) throw new Refusal("bad_param", "Import one address at a time, and without files.");
      return withApp((app) => importAddress(app, address, flags));
    }
    const files = await loadFiles(paths);
    await withApp((app) => importWithHints(app, files, flags));
  });
addRuleFlags(importCommand);
