import { type DecimalMark, decimalMarkShownBy, readNumber } from "@/lib/words/read-number";
import { askForDecimalMark } from "../decimal-mark";
import { axisOf } from "./axis-headings";
import { coordinateIn } from "./coordinate-cell";
import { cellsOf, type Table } from "./table-layout";

/** As `440.123` and `155,000` may. The first test spares most cells the second. */
function mayHaveThousands(cell: string): boolean {
  return /[.,]\d{3}$/.test(cell) && readNumber(cell, { decimalMark: "unknown", min: -Infinity }).kind === "choice";
}

function isBeyondDegrees(cells: string[]): boolean {
  return cells.filter((cell) => Math.abs(coordinateIn(cell) ?? 0) > 180).length > cells.length / 2;
}

/** The table with the thousands of its two columns of coordinates closed up, where a cell alone could not tell. */
export function withoutThousands(name: string, table: Table, pair: number[], chosen: DecimalMark | undefined): Table {
  const columns = pair.map((column) => cellsOf(table, column));
  const doubtful = new Set(columns.flatMap((cells) => cells.filter(mayHaveThousands)));
  const [example] = doubtful;
  if (example === undefined) return table;

  const isProjected = columns.some(isBeyondDegrees);
  const isHeadedAsDegrees = pair.some((column) => axisOf(table.headings[column] ?? "")?.degrees);
  const hasOnlyDots = [...doubtful].every((cell) => cell.includes("."));
  if (!isProjected && (isHeadedAsDegrees || hasOnlyDots)) return table;

  const mark = chosen ?? decimalMarkShownBy(columns.flat());
  if (!mark) throw askForDecimalMark(`${name} has coordinates`, example);
  const closeUp = (cell: string, column: number): string =>
    pair.includes(column) && doubtful.has(cell) ? cell.replace(mark === "." ? "," : ".", "") : cell;
  return { ...table, body: table.body.map((row) => ({ ...row, cells: row.cells.map(closeUp) })) };
}
