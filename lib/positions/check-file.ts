import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { gridFolder } from "@/lib/config";
import type { Download } from "@/lib/formats/download";
import { BYTE_ORDER_MARK } from "@/lib/formats/spreadsheet-rows";
import type { Note, SourceFile } from "@/lib/formats/types";
import { agencyArea } from "@/lib/imports/agency-area";
import { titleOf } from "@/lib/imports/group";
import { requireAnswers } from "@/lib/imports/questions";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { currentSettings } from "@/lib/settings/read";
import { currentTimeZones } from "@/lib/settings/time-zones";
import type { Answer, Leave } from "./answers";
import type { CheckedRows, RulesToCheckBy, Tally } from "./check-job";
import { checkChoicesSchema } from "./choices";
import type { WrittenRows } from "./csv-job";
import { type Evidence, evidenceFor } from "./evidence";
import type { ReadRows } from "./read-job";
import type { ListedProvider } from "./read-subjects";
import type { FileRow, Reading } from "./rows";
import { permitChecking, providersInReach, reachNote, rulesAtInstants } from "./scope";

const MOST_UNLISTED_NAMED = 5;

const FLAGS = {
  layer: "Choose one with --layer.",
  time: "Name it with --time-field, and give that twice for a column of dates and one of times.",
  "date-order": "Say so with --date-order day-first or --date-order month-first.",
};

export interface CheckedRow extends Omit<FileRow, "againAt"> {
  /** Absent where it has a problem. */
  answer?: Leave & Pick<Answer, "policyIds">;
  /** To the nearest ground where the answer differs. Absent if there is none. */
  metres?: number;
}

/** While its reading has a question, it has no rows. */
export interface FileCheck {
  reading: Reading;
  tally: Tally;
  /** Of a long file, the first and those that need a look. */
  rows: CheckedRow[];
  policies: Record<string, Evidence>;
}

interface Check extends ReadRows, CheckedRows {
  rules: RulesToCheckBy;
  providers: ListedProvider[];
}

/** A slip in an id would pass for a provider that no rule names. */
function notesOnUnlisted({ packed, providers, rules }: Omit<Check, keyof CheckedRows>): Note[] {
  const named = rules.policies.flatMap(({ provider_ids = [] }) => provider_ids);
  const known = new Set([...providers.map(({ id }) => id), ...named]);
  const ids = new Set(packed.subjects.flatMap(({ providerId }) => providerId ?? []));
  return [...ids]
    .filter((id) => !known.has(id))
    .slice(0, MOST_UNLISTED_NAMED)
    .map((id) => ({
      kind: "warning",
      message: `No listed provider has the id ${id}, so only the rules for every provider were counted for it.`,
    }));
}

/** The file is read first, since its times say which part of history is needed. */
async function check(
  app: App,
  actor: Actor,
  files: SourceFile[],
  input: unknown,
  purpose: "screen" | "csv",
  options?: JobOptions,
): Promise<Check> {
  permitChecking(actor);
  const choices = parseOrRefuse(checkChoicesSchema, input, "choices");
  const providers = await providersInReach(app, actor);
  choices.providerId = providers.find(({ localId }) => localId === choices.providerId)?.id ?? choices.providerId;
  const agency = {
    area: await agencyArea(app),
    grids: gridFolder(app.config.dataDir),
    timeZone: await currentTimeZones(app),
    locale: (await currentSettings(app)).locale,
    now: app.now(),
  };
  const read = await runJob("read-positions", { ...agency, files, choices, providers, purpose }, options);
  options?.onProgress?.({ message: "Finding the rules of those dates" });
  const rules = await rulesAtInstants(app, actor, read.instants);
  const checked = await runJob("check-positions", { ...rules, packed: read.packed, flagged: read.flagged }, options);
  const limit = reachNote(actor);
  read.reading.notes.push(...notesOnUnlisted({ ...read, providers, rules }));
  if (limit) read.reading.notes.push({ kind: "info", message: limit });
  return { ...read, ...checked, rules, providers };
}

/** Each row of a table of positions, or of a GBFS vehicle file, with the rules that bound it. Nothing is stored. */
export async function checkFile(
  app: App,
  actor: Actor,
  files: SourceFile[],
  input: unknown,
  options?: JobOptions,
): Promise<FileCheck> {
  const checked = await check(app, actor, files, input, "screen", options);
  const { reading, tally, shown, answers, answerOfRow, metres, providers } = checked;
  const used = new Set<Answer>();
  const rows = shown.map(({ index, againAt: _, ...row }): CheckedRow => {
    const found = answers[answerOfRow[index] as number];
    if (!found || found.problem) return { ...row, flag: undefined, problem: row.problem ?? found?.problem };
    used.add(found);
    const { mayRide, mayPark, speedLimit, writtenLimit, policyIds } = found;
    return {
      ...row,
      answer: { mayRide, mayPark, speedLimit, writtenLimit, policyIds },
      metres: Number.isNaN(metres[index]) ? undefined : Number(metres[index]?.toFixed(2)),
      flag: [row.flag, found.flag].filter(Boolean).join(" ") || undefined,
    };
  });
  return { reading, tally, rows, policies: await evidenceFor(app, actor, [...used], providers) };
}

function requireNoQuestion({ layer, question }: Reading): void {
  requireAnswers([{ ...layer, features: [], nameFields: [] }]);
  if (question) throw new Refusal("bad_param", question.message, [FLAGS[question.about]], { question });
}

/** The same as CSV, with every row. `withDetails` adds each rule's version, reference, receipts and ledger hash. */
export async function checkFileAsCsv(
  app: App,
  actor: Actor,
  files: SourceFile[],
  input: unknown,
  { withDetails, ...options }: JobOptions & { withDetails: boolean },
): Promise<WrittenRows & Pick<FileCheck, "reading" | "tally">> {
  const checked = await check(app, actor, files, input, "csv", options);
  const { reading, tally, answers, answerOfRow, metres, packed, rules, providers, texts = new Uint8Array() } = checked;
  requireNoQuestion(reading);
  const toWrite = {
    ...{ headings: reading.headings, texts, answers, answerOfRow, metres },
    instants: packed.instants,
    timeZone: rules.timeZone,
    policyNames: new Map(rules.policies.map(({ policy_id, name }) => [policy_id, name])),
    evidence: withDetails ? await evidenceFor(app, actor, answers, providers) : undefined,
  };
  return { reading, tally, ...(await runJob("write-positions", toWrite, options)) };
}

export async function exportCheck(
  app: App,
  actor: Actor,
  files: SourceFile[],
  input: unknown,
  options?: JobOptions,
): Promise<Download> {
  const { csv } = await checkFileAsCsv(app, actor, files, input, { ...options, withDetails: true });
  return {
    fileName: `${titleOf(files)}-checked.csv`,
    mediaType: "text/csv; charset=utf-8",
    bytes: Buffer.concat([Buffer.from(BYTE_ORDER_MARK), csv]),
  };
}
