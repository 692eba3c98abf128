import Papa from "papaparse";
import { LIMITS } from "@/lib/limits";
import { shapeKindOf } from "../shape-cell";
import { tooManyFeatures } from "../size-limits";
import type { ColumnChoice, Reader } from "../types";
import { knownOtherKind } from "../unrelated";
import { unreadable } from "../values";
import { judgeColumns } from "./geometry-columns";
import { noGeometryColumns, tableLayers } from "./table";
import { findHeader, ROWS_TO_EXAMINE, type Row, tableUnder } from "./table-layout";

const SEPARATORS = [",", ";", "\t", "|"];

/** Excel keeps leading zeros when a cell is written `="007"`. */
const cleanCell = (cell: string): string => cell.trim().replace(/^="([^"]*)"$/, "$1");

/** The first `most` rows that hold anything. A stray quotation mark costs its own line, and not all those after it. */
function parseRows(text: string, delimiter: string, most: number): Row[] {
  const rows: Row[] = [];
  let number = 0;
  let start = 0;
  while (start < text.length && rows.length < most) {
    const from = start;
    let damaged = false;
    Papa.parse<string[]>(text.slice(from), {
      delimiter,
      newline: "\n",
      // The fast mode splits the whole text before the first step.
      fastMode: false,
      step({ data, errors, meta }, parser) {
        number++;
        damaged = errors.length > 0;
        if (!damaged) {
          start = from + meta.cursor;
          const cells = data.map(cleanCell);
          if (cells.some(Boolean)) rows.push({ number, cells });
        }
        if (damaged || rows.length >= most) parser.abort();
      },
    });
    if (!damaged) break;
    const end = text.indexOf("\n", start) + 1 || text.length;
    const fault = end === text.length ? "it is cut short inside quotation marks" : "its quotation marks do not pair up";
    rows.push({ number, cells: [], fault, line: text.slice(start, end).trim() });
    start = end;
  }
  return rows;
}

/** Higher for a separator that yields a header, whole geometries and rows of the header's width. */
function scoreOf(rows: Row[], choices: ColumnChoice[] | undefined): number {
  const header = findHeader(rows, choices);
  const widest = Math.max(0, ...rows.map((row) => row.cells.length));
  if (!header.evidence) return Math.min(widest, 100) / 1000;
  const width = rows[Math.max(header.index, 0)]?.cells.length ?? 0;
  const isWhole = (cell: string): boolean => !shapeKindOf(cell) || /([)}\]]|EMPTY)$|^[^[({;]*$/i.test(cell);
  const sound = rows.filter((row) => !row.fault && row.cells.length <= width && row.cells.every(isWhole));
  const verdict = judgeColumns(tableUnder(rows, header));
  const evidence = verdict && !choices ? (verdict.doubt ? 1 : 2) : header.evidence;
  return evidence + sound.length / rows.length + Math.min(width, 100) / 1000;
}

/** People type a space after the separator, which hides an opening quotation mark from the parser. */
function withoutPadding(text: string, separator: string): string {
  if (!text.includes(`${separator} "`)) return text;
  const field = new RegExp(`(?<=^|[\\n${separator}]) *("[^"]*(?:""[^"]*)*")`, "g");
  return text.replace(field, "$1");
}

export const csvReader: Reader = {
  format: "csv",
  label: "CSV",
  recognises: (source) => Boolean(source.text()?.trim()) && source.json() === undefined && !knownOtherKind(source),
  read(source, context) {
    const whole = (source.text() ?? "").replace(/\r+\n?/g, "\n");
    const declared = /^"?sep=(.)"?[,;\t]*\n/i.exec(whole);
    const body = whole.slice(declared?.[0].length ?? 0);
    const trials = (declared?.[1] ? [declared[1]] : SEPARATORS).map((separator) => {
      const text = SEPARATORS.includes(separator) ? withoutPadding(body, separator) : body;
      return { separator, text, score: scoreOf(parseRows(text, separator, ROWS_TO_EXAMINE), context.columns) };
    });
    const { separator, text } = trials.reduce((best, trial) => (trial.score > best.score ? trial : best));
    const most = (context.mostFeatures ?? LIMITS.featuresPerImport) + ROWS_TO_EXAMINE;
    const rows = parseRows(text, separator, most);
    const header = findHeader(rows, context.columns);
    if (header.evidence && rows.length >= most) throw tooManyFeatures([], context.mostFeatures);

    const last = rows.at(-1);
    const width = rows[header.index]?.cells.length ?? 0;
    const isEven = rows.slice(header.index + 1, -1).every((row) => row.fault || row.cells.length >= width);
    if (last && !text.endsWith("\n") && last.cells.length < width && isEven) {
      last.fault ??= "the file ends in the middle of this row";
    }
    const table = tableUnder(rows, header);
    const layers = tableLayers(source.stem, table, context);
    if (!layers) throw unreadable(source.name, noGeometryColumns(table));
    return layers;
  },
};
