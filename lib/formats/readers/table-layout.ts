import { resemblesShape, shapeKindOf } from "../shape-cell";
import type { ColumnChoice } from "../types";
import { findName } from "../values";
import { axisOf } from "./axis-headings";
import { isPrecise, splitPosition } from "./coordinate-cell";
import { headingsAt } from "./heading-rows";

export interface Row {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: string[];
  /** The cells as JSON has them, where they are not all text. */
  values?: unknown[];
  /** In a workbook, the text of the merged cell that covers each column. */
  merged?: string[];
  isHidden?: boolean;
  fault?: string;
  /** The text of a line that could not be split into cells. */
  line?: string;
}

/** A CSV file, a sheet or a list of JSON records. */
export interface Table {
  headings: string[];
  body: Row[];
  /** The header's number, where text above it was passed over. */
  headerUnderTitle?: number;
}

export interface Header {
  /** Among the rows. -1 means that there is none. */
  index: number;
  /** 2 if shapes or headings mark it, 1 if numbers do, and 0 for a guess. */
  evidence: number;
}

export const ROWS_TO_EXAMINE = 200;

/** The indexes of the columns that a choice names, or undefined if some are missing. */
export function indexesOf(choice: ColumnChoice, headings: string[]): number[] | undefined {
  const names = "geometry" in choice ? [choice.geometry] : [choice.x, choice.y];
  const indexes = names.map((wanted) => headings.indexOf(findName(headings, wanted) ?? wanted));
  return indexes.includes(-1) ? undefined : indexes;
}

const filledCount = (row: Row | undefined): number => row?.cells.filter(Boolean).length ?? 0;

/** The nearest row above `first` that could head `column`: as wide as any, and without shapes or positions of its own. */
function headerAbove(rows: Row[], first: number, column: number): number {
  const above = rows.slice(0, first);
  const isWords = (row: Row): boolean => row.cells.every((cell) => !/^[-+\d.,]+$/.test(cell));
  const heads = above.filter((row) => row.cells[column] && !row.fault);
  const widest = Math.max(...heads.map(filledCount));
  const candidates = heads.filter((row) => filledCount(row) === widest);
  const named = candidates.find((row) => /geo|wkt|shape|location|polygon/i.test(row.cells[column] ?? ""));
  const header = (widest > 1 ? named : undefined) ?? candidates.findLast(isWords) ?? candidates[0];
  return header ? rows.indexOf(header) : -1;
}

/** The header above the first row that has `least` such cells. */
function aboveCells(rows: Row[], test: (cell: string) => unknown, evidence: number, least = 1): Header | undefined {
  const first = rows.findIndex((row) => row.cells.filter(test).length >= least);
  return first < 0 ? undefined : { index: headerAbove(rows, first, rows[first]?.cells.findIndex(test) ?? 0), evidence };
}

function byAxes(rows: Row[]): Header | undefined {
  const named = rows.flatMap(({ cells }, index) => {
    const axes = cells.map((cell) => (/\p{L}/u.test(cell) ? axisOf(cell) : undefined));
    const pairs = (column: number): boolean =>
      axes[column]?.axis === "x" && axes.some((y) => y?.axis === "y" && y.degrees === axes[column]?.degrees);
    const columns = [...axes.keys()].filter(pairs);
    return columns.length > 0 ? [{ index, columns }] : [];
  });
  // A title such as "Latitude, longitude of racks" is followed by more words, and a header by numbers.
  const isAboveNumbers = ({ index, columns }: (typeof named)[number]): boolean =>
    columns.some((column) => /^\W*[NSEW]?\W*\d/.test(rows[index + 1]?.cells[column] ?? ""));
  const isWords = ({ index }: (typeof named)[number]): boolean => !rows[index]?.cells.some(isPrecise);
  const header = named.find(isAboveNumbers) ?? named.find(isWords);
  return header && { index: header.index, evidence: 2 };
}

/** Finds the header of a file or sheet, under any title. */
export function findHeader(allRows: Row[], choices: ColumnChoice[] = []): Header {
  const rows = allRows.slice(0, ROWS_TO_EXAMINE);
  const chosen = rows.findIndex(({ cells }) => choices.some((choice) => indexesOf(choice, cells)));
  if (chosen >= 0) return { index: chosen, evidence: 2 };
  const widest = Math.max(...rows.slice(0, 20).map(filledCount));
  return (
    aboveCells(rows, shapeKindOf, 2) ??
    byAxes(rows) ??
    aboveCells(rows, (cell) => splitPosition(cell) && !resemblesShape(cell), 1) ??
    aboveCells(rows, isPrecise, 1, 2) ?? { index: rows.findIndex((row) => filledCount(row) === widest), evidence: 0 }
  );
}

/** A row as a person sees it: a merged cell counts in every place that it covers, and a hidden row not at all. */
function asShown(row: Row): Row {
  const { merged, isHidden } = row;
  const filled = merged ? { ...row, cells: row.cells.map((cell, at) => merged[at] || cell) } : row;
  return isHidden ? { ...filled, fault: "it is hidden in the workbook" } : filled;
}

/** The rows under a header, without those that repeat it. */
export function tableUnder(rows: Row[], { index }: Header): Table {
  if (!rows[index]) return { headings: rows[0]?.cells.map(() => "") ?? [], body: rows.map(asShown) };
  const { headings, first, last } = headingsAt(rows, index);
  const headers = rows.slice(first, last + 1);
  const isRepeat = (row: Row): boolean =>
    !row.fault && headers.some((header) => row.cells.every((cell, at) => cell === header.cells[at]));
  const body = rows.slice(last + 1).filter((row) => !isRepeat(row));
  return { headings, body: body.map(asShown), headerUnderTitle: first > 0 ? rows[first]?.number : undefined };
}

/** The cells that a column fills. */
export function cellsOf({ body }: Table, column: number): string[] {
  return body.map(({ cells }) => cells[column] ?? "").filter(Boolean);
}

/** The first cells that a column fills. */
export function firstCellsOf({ body }: Table, column: number): string[] {
  const cells: string[] = [];
  for (const row of body) if (row.cells[column] && cells.push(row.cells[column]) === ROWS_TO_EXAMINE) break;
  return cells;
}
