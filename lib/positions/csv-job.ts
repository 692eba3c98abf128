import { deserialize } from "node:v8";
import { MINUTE } from "@/lib/clock";
import { spreadsheetCell } from "@/lib/formats/spreadsheet-rows";
import { clockOffsets, type OffsetAt } from "@/lib/words/clock-offsets";
import type { TimeZone } from "@/lib/words/time-zones";
import type { Answer } from "./answers";
import type { CheckedRows } from "./check-job";
import type { Evidence } from "./evidence";
import type { RowTexts } from "./read-job";

const ANSWER_COLUMNS = ["may_ride", "may_park", "speed_limit_kph", "policy_ids", "policy_names"];
const EVIDENCE_COLUMNS = ["policy_versions", "policy_references", "told", "first_fetched", "ledger_hashes"];
const ROWS_PER_PIECE = 5000;

export interface RowsToWrite extends Omit<CheckedRows, "tally"> {
  headings: string[];
  /** Serialised `RowTexts`. */
  texts: Uint8Array;
  instants: Float64Array;
  timeZone: TimeZone;
  policyNames: Map<string, string>;
  /** With it, each row gets the columns that a dispute needs. */
  evidence?: Record<string, Evidence>;
}

export interface WrittenRows {
  csv: Uint8Array;
  /** A line for each row that was not checked, and for each that is flagged. */
  remarks: Uint8Array;
}

/** "2027-04-23T19:30:00-04:00". Luxon would take seconds over a million. */
function isoAt(at: number, offsetAt: OffsetAt): string {
  const minutes = Math.round(offsetAt(at) / MINUTE);
  const shown = new Date(at + minutes * MINUTE).toISOString().replace(/(\.000)?Z$/, "");
  const [hours, rest] = [Math.trunc(minutes / 60), minutes % 60].map((part) => String(Math.abs(part)).padStart(2, "0"));
  return `${shown}${minutes < 0 ? "-" : "+"}${hours}:${rest}`;
}

const yesOrNo = (isAllowed: boolean): string => (isAllowed ? "yes" : "no");
const asCsv = (cells: string[]): string => cells.map(spreadsheetCell).join(",");

function answerCells({ mayRide, mayPark, speedLimit, policyIds }: Answer, names: Map<string, string>): string[] {
  const policyNames = policyIds.map((id) => names.get(id)).join("; ");
  return [yesOrNo(mayRide), yesOrNo(mayPark), String(speedLimit ?? ""), policyIds.join(" "), policyNames];
}

/** Each cell has one value for each policy, in the order of `policy_ids`. */
function evidenceCells(
  { policyIds, providerId = "" }: Answer,
  all: Record<string, Evidence>,
  offsetAt: OffsetAt,
): string[] {
  const policies = policyIds.flatMap((id) => all[id] ?? []);
  const listed = (textOf: (policy: Evidence) => string | number | undefined): string => {
    const values = policies.map(textOf);
    return values.some(Boolean) ? values.map((value) => value || "none").join("; ") : "";
  };
  const timeOf = (step: "toldAt" | "fetchedAt", { heard }: Evidence): string | undefined => {
    if (providerId && !heard) return "beyond your reach";
    const at = heard?.[providerId]?.[step];
    return at ? isoAt(at, offsetAt) : undefined;
  };
  return [
    listed(({ version }) => version),
    listed(({ reference }) => reference.replaceAll("; ", " and ")),
    listed((policy) => timeOf("toldAt", policy)),
    listed((policy) => timeOf("fetchedAt", policy)),
    listed(({ ledger }) => ledger?.hash),
  ];
}

/** The file's own columns, then the answers. A row that was not checked keeps its place, with no answer. */
export async function writeRowsJob(input: RowsToWrite): Promise<WrittenRows> {
  const { headings, answers, answerOfRow, metres, instants, policyNames, evidence } = input;
  const { labels, lines, problems, flags }: RowTexts = deserialize(input.texts);
  const offsetAt = clockOffsets(input.timeZone);
  const answerTexts = answers.map((answer) => asCsv(answerCells(answer, policyNames)));
  const evidenceTexts = evidence && answers.map((answer) => asCsv(evidenceCells(answer, evidence, offsetAt)));
  const added = [
    ...ANSWER_COLUMNS,
    "metres_to_edge",
    ...(evidence ? [...EVIDENCE_COLUMNS, "checked_for", "note"] : []),
  ];
  const gap = headings.length > 0 ? "," : "";

  const csv = [Buffer.from(`${asCsv([...headings, ...added])}\r\n`)];
  const remarks: Buffer[] = [];
  for (let start = 0; start < lines.length; start += ROWS_PER_PIECE) {
    let text = "";
    let remarked = "";
    for (let row = start; row < Math.min(start + ROWS_PER_PIECE, lines.length); row++) {
      const number = answerOfRow[row] as number;
      const answer = number < 0 ? undefined : answers[number];
      const problem = problems.get(row) ?? answer?.problem;
      const note = problem ? `Not checked. ${problem}` : `${flags.get(row) ?? ""} ${answer?.flag ?? ""}`.trim();
      if (note) remarked += `warning: ${labels[row]}: ${note.replace(/\p{Control}/gu, " ")}\n`;
      text += lines[row] + gap;
      if (problem) text += ",".repeat(added.length - 1);
      else text += `${answerTexts[number]},${Number.isNaN(metres[row]) ? "" : metres[row]?.toFixed(2)}`;
      if (evidenceTexts && !problem) text += `,${evidenceTexts[number]},${isoAt(instants[row] as number, offsetAt)},`;
      text += evidenceTexts ? `${spreadsheetCell(note)}\r\n` : "\r\n";
    }
    csv.push(Buffer.from(text));
    remarks.push(Buffer.from(remarked));
  }
  return { csv: Buffer.concat(csv), remarks: Buffer.concat(remarks) };
}
