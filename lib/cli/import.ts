import { Command, Option } from "commander";
import { COMMAND_LINE } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { originOf } from "@/lib/config";
import type { SourceFile } from "@/lib/formats/types";
import { downloadAddress } from "@/lib/imports/address/download";
import type { Downloaded } from "@/lib/imports/address/download-job";
import { importFiles } from "@/lib/imports/import-files";
import { questionIn } from "@/lib/imports/questions";
import { type ImportReport, joiningWords, OUTCOMES, type ReportedEdition } from "@/lib/imports/report";
import { importRules } from "@/lib/imports/rules/import-rules";
import type { RuleReport } from "@/lib/imports/rules/report";
import { requireSourceCalled } from "@/lib/imports/sources/store";
import { takeEdition } from "@/lib/imports/sources/take-edition";
import { suggestSystems } from "@/lib/imports/suggest-systems";
import { describeFinding } from "@/lib/lifecycle/publishable";
import { badField, isRefusal, Refusal } from "@/lib/refusal";
import { readTimeZones } from "@/lib/settings/time-zones";
import { formatDateTime } from "@/lib/words/dates";
import { addRuleFlags, answersOf, printRuleReport, type RuleFlags, refuseQuestions } from "./import-rules";
import { loadFiles, printNotes, type ReadFlags, readChoicesOf, withReadFlags } from "./map-files";
import { printable } from "./printable";
import { dayFlag, metresFlag } from "./typed-flags";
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
  source?: string;
  takesEffect?: string;
  jurisdiction?: string;
  proposal?: string;
  publish?: boolean;
  dryRun?: boolean;
}

const MOST_SUGGESTED = 5;

async function choicesOf(app: App, flags: ImportFlags): Promise<Record<string, unknown>> {
  const { takesEffect, source } = flags;
  const timeZone = await readTimeZones(app.db.read);
  return {
    ...flags,
    ...readChoicesOf(flags),
    grouping: flags.each ? "feature" : flags.perLayer ? "layer" : flags.groupBy === undefined ? undefined : "value",
    groupField: flags.groupBy,
    proposal: undefined,
    proposalTitle: flags.proposal,
    keep: flags.keep?.split(",").map((field) => field.trim()),
    buffer: flags.buffer === undefined ? undefined : metresFlag("--buffer", flags.buffer),
    source: source === undefined ? undefined : (await requireSourceCalled(app.db.read, COMMAND_LINE, source)).id,
    effectiveDate: takesEffect === undefined ? undefined : dayFlag("--takes-effect", takesEffect, timeZone),
    update: flags.update || flags.matchField !== undefined,
  };
}

const isAddress = (given: string): boolean => /^https?:\/\//i.test(given);

async function importAddress(app: App, address: string, flags: ImportFlags): Promise<void> {
  const input = { address, layer: flags.layer?.[0] };
  const got: Downloaded = JSON.parse(await downloadAddress(app, COMMAND_LINE, input));
  if (got.hasChosen && (flags.layer?.length ?? 0) > 1)
    throw badField("--layer", "a service's layers are imported one at a time");
  if (got.warning && !got.mayBePartial) printNotes([{ kind: "warning", message: got.warning }]);
  const files = [{ name: got.name, bytes: Buffer.from(got.base64, "base64") }];
  return importWithHints(app, files, {
    ...flags,
    address: got.address,
    layer: got.hasChosen ? undefined : flags.layer,
  });
}

async function runImport(app: App, files: SourceFile[], flags: ImportFlags): Promise<ImportReport | RuleReport> {
  const choices = { ...(await choicesOf(app, flags)), ...answersOf(flags) };
  if (choices.source === undefined) return (flags.rules ? importRules : importFiles)(app, COMMAND_LINE, files, choices);
  const given = { files: files.length > 0 ? files : undefined, choices, withRules: flags.rules };
  return takeEdition(app, COMMAND_LINE, choices.source, given);
}

async function printEdition(app: App, edition: ReportedEdition, flags: ImportFlags, hasRules: boolean): Promise<void> {
  const { sourceName, summary, takesEffect, gone } = edition;
  const from = takesEffect && summary ? `, from ${formatDateTime(takesEffect, await readTimeZones(app.db.read))}` : "";
  console.error(printable(`This edition of “${sourceName}”: ${summary || "nothing differs"}${from}.`));
  if (flags.publish && gone === "proposed")
    console.error(
      hasRules
        ? "note: It may end rules by mistake, so all of it waits for review. To publish it at once, use --gone retire."
        : "note: So many are gone that they are not retired, but wait for review. To retire them at once, use --gone retire.",
    );
}

async function importWithHints(app: App, files: SourceFile[], flags: ImportFlags): Promise<void> {
  try {
    const report = await runImport(app, files, flags);
    if ("questions" in report) refuseQuestions(report);
    const { edition, proposalId } = report;
    if (edition?.warning) printNotes([{ kind: "warning", message: edition.warning }]);
    if ("entries" in report) printReport(report, flags);
    else printRuleReport(report, flags);
    if (edition) await printEdition(app, edition, flags, "policies" in report);
    if (proposalId) {
      const page = `${originOf(app.config)}/admin/changes/${proposalId}`;
      console.error(printable(`They are in the proposal “${edition?.proposalTitle ?? flags.proposal}”: ${page}`));
    }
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
  const undone = entries.filter(({ undoesEdit }) => undoesEdit).length;
  if (undone > 0)
    console.error(`note: This undoes edits by hand to ${undone} of them. To keep those, use --keep-edits.`);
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

export const importCommand = withReadFlags(new Command("import"), "[file...]")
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
  .option("--buffer <metres>", "turn points and lines into areas, by this distance; 10ft works too")
  .option("--jurisdiction <key>", "the agency key that they belong to")
  .option(
    "--update",
    "take it as the next edition of the source that it is most like: propose the new, changed and gone",
  )
  .option("--source <name>", "as --update, for this source and with its last choices; with no file, read its address")
  .option("--match-field <field>", "as --update, with this attribute as the key")
  .option(
    "--takes-effect <date>",
    "the day from which it holds (default: once published, or with an edition still to come)",
  )
  .option("--keep-edits", "leave a zone that was edited by hand as it is, until its feature changes")
  .option("--no-keep-edits", "put such a zone back, where the source's last edition kept it")
  .addOption(
    new Option(
      "--gone <what>",
      "keep the zones that are gone, or let --publish retire them even if over a fifth",
    ).choices(["keep", "retire"]),
  )
  .addOption(
    new Option(
      "--proposal <title>",
      "put the drafts in the proposal with this title, which is made if there is none",
    ).conflicts(["publish", "adopt"]),
  )
  .option("--publish", "publish too: all of them, or nothing is imported")
  .option("--adopt", "take over an MDS feed as it stands, with its ids and dates; this publishes")
  .option("--dry-run", "say what would happen, and save nothing")
  .action(async (paths: string[], flags: ImportFlags) => {
    const address = paths.find(isAddress);
    if (address) {
      if (paths.length > 1) throw new Refusal("bad_param", "Import one address at a time, and without files.");
      return withApp((app) => importAddress(app, address, flags));
    }
    if (paths.length === 0 && flags.source === undefined)
      throw new Refusal("bad_param", "Give a file, an address, or a source that has one (--source).");
    const files = await loadFiles(paths);
    await withApp((app) => importWithHints(app, files, flags));
  });
addRuleFlags(importCommand);
