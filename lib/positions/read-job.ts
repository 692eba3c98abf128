import { serialize } from "node:v8";
import { spreadsheetCell } from "@/lib/formats/spreadsheet-rows";
import type { ReportProgress } from "@/lib/jobs/types";
import { type FileToCheck, readPositionFile } from "./read-file";
import { type FileRow, type PackedRows, packRows, type Reading } from "./rows";

/** A screen lists this many rows, and beyond them this many that have a problem or a flag. */
const MOST_SHOWN = { rows: 10_000, remarkable: 1000 };
const LONGEST_SHOWN_CELL = 255;

/** What the CSV needs of each row, by its index. */
export interface RowTexts {
  labels: string[];
  /** Its own cells, as CSV. */
  lines: string[];
  problems: Map<number, string>;
  flags: Map<number, string>;
}

export interface ReadRows {
  reading: Reading;
  packed: PackedRows;
  /** Every instant that is asked about, in order. */
  instants: Float64Array;
  /** The indexes of the rows that have a flag of their own. */
  flagged: Uint32Array;
  /** For a screen. */
  shown: (FileRow & { index: number })[];
  /** For CSV: serialised `RowTexts`, which the server passes on unread. */
  texts?: Uint8Array;
}

/** As many cells as there are headings. Those beyond them go into the last, so that nothing is lost or out of line. */
function fitted(cells: string[], width: number): string[] {
  if (cells.length === width) return cells;
  const fitting = Array.from({ length: width }, (_, at) => cells[at] ?? "");
  if (width > 0 && cells.slice(width).some(Boolean)) fitting[width - 1] = cells.slice(width - 1).join(",");
  return fitting;
}

function textsOf(rows: FileRow[], width: number): RowTexts {
  const texts: RowTexts = { labels: [], lines: [], problems: new Map(), flags: new Map() };
  for (let index = 0; index < rows.length; index++) {
    const { label, cells, problem, flag } = rows[index] as FileRow;
    texts.labels.push(label);
    texts.lines.push(fitted(cells, width).map(spreadsheetCell).join(","));
    if (problem) texts.problems.set(index, problem);
    if (flag) texts.flags.set(index, flag);
  }
  return texts;
}

function shownOf(rows: FileRow[], width: number): ReadRows["shown"] {
  const shown: ReadRows["shown"] = [];
  for (const [index, row] of rows.entries()) {
    if (shown.length === MOST_SHOWN.rows + MOST_SHOWN.remarkable) break;
    const isRemarkable = row.problem || row.flag || row.againAt !== undefined;
    if (index >= MOST_SHOWN.rows && !isRemarkable) continue;
    shown.push({ ...row, index, cells: fitted(row.cells, width).map((cell) => cell.slice(0, LONGEST_SHOWN_CELL)) });
  }
  return shown;
}

function instantsOf({ instants, againAt }: PackedRows): Float64Array {
  const all = new Float64Array(instants.length + againAt.size);
  all.set(instants);
  all.set([...againAt.values()], instants.length);
  // NaN sorts last.
  return all.slice(0, all.sort().findLastIndex((at) => !Number.isNaN(at)) + 1);
}

export async function readPositionsJob(
  input: FileToCheck & { purpose: "screen" | "csv" },
  report: ReportProgress,
): Promise<ReadRows> {
  report({ message: "Reading the file" });
  const { reading, rows } = await readPositionFile(input);
  const width = reading.headings.length;
  const packed = packRows(rows);
  const flagged: number[] = [];
  for (let index = 0; index < rows.length; index++) if (rows[index]?.flag) flagged.push(index);
  const read = { reading, packed, instants: instantsOf(packed), flagged: Uint32Array.from(flagged) };
  if (input.purpose === "screen") return { ...read, shown: shownOf(rows, width) };
  return { ...read, shown: [], texts: serialize(textsOf(rows, width)) };
}
