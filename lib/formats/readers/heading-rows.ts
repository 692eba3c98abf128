import { shapeKindOf } from "../shape-cell";
import { HEADING_JOINT } from "../values";
import { isPrecise, splitPosition } from "./coordinate-cell";
import type { Row } from "./table-layout";

// A header in two rows, as a workbook has it or as it is left when that is saved as CSV:
//
//   Name | Weekdays     | Saturday     | WKT
//        | From | Until | From | Until |

function isHeading(cell: string): boolean {
  return /^\P{N}*\p{L}/u.test(cell) && !shapeKindOf(cell) && !splitPosition(cell) && !isPrecise(cell);
}

function couldHead(row: Row | undefined): row is Row {
  return row !== undefined && !row.fault && row.cells.every((cell) => !cell || isHeading(cell));
}

/** The upper row, with each heading repeated over the columns that it spans. */
function spread(upper: Row, lower: Row): string[] {
  const width = Math.max(upper.cells.length, lower.cells.length);
  const cells = Array.from({ length: width }, (_, at) => upper.cells[at] || upper.merged?.[at] || "");
  if (upper.merged) return cells;
  // Without merged cells a heading spans the gap after it. Nothing ends the last one, so it spans as many as the one before.
  let span = 1;
  let lastSpan = width;
  for (let at = 1; at < width; at++) {
    const isInLastGap = !upper.cells.slice(at).some(Boolean);
    const continues = !cells[at] && lower.cells[at] && lower.cells[at - 1] && !(isInLastGap && span >= lastSpan);
    if (continues) cells[at] = cells[at - 1] ?? "";
    else if (span > 1 && cells[at - 1]) lastSpan = span;
    span = continues ? span + 1 : 1;
  }
  return cells;
}

/** Whether the row under a header says more of its columns, and is not the first record. */
function isSubheading(header: Row, row: Row): boolean {
  const above = spread(header, row);
  const adding = [...row.cells.keys()].filter((at) => row.cells[at] && row.cells[at] !== above[at]);
  const isInGroup = (at: number): boolean => Boolean(above[at]) && [above[at - 1], above[at + 1]].includes(above[at]);
  const isUnit = (at: number): boolean => /^[([].*[)\]]$|^(mph|kph|km\/h)$/i.test(row.cells[at] ?? "");
  return adding.length > 0 && adding.every((at) => isInGroup(at) || isUnit(at));
}

/** Whether the row above a header groups its columns, and is not a title. */
function isSuperheading(row: Row, header: Row): boolean {
  const filled = header.cells.filter(Boolean);
  const first = header.cells.findIndex(Boolean);
  const isTitle = row.cells.filter(Boolean).length === 1 && row.cells.findIndex(Boolean) <= first;
  const fillsGap = row.cells.some((cell, at) => cell && !header.cells[at]);
  const hasTwins = new Set(filled).size < filled.length;
  return !isTitle && (fillsGap || hasTwins || row.merged !== undefined);
}

function joined(upper: Row, lower: Row): string[] {
  return spread(upper, lower).map((above, at) =>
    [...new Set([above, lower.cells[at]])].filter(Boolean).join(HEADING_JOINT),
  );
}

/** The headings around the row at `index`, with the indexes of the first and last row that they take. */
export function headingsAt(rows: Row[], index: number): { headings: string[]; first: number; last: number } {
  const header = rows[index] as Row;
  const above = rows[index - 1];
  const below = rows[index + 1];
  if (couldHead(below) && isSubheading(header, below))
    return { headings: joined(header, below), first: index, last: index + 1 };
  if (couldHead(above) && above.number === header.number - 1 && isSuperheading(above, header))
    return { headings: joined(above, header), first: index - 1, last: index };
  return { headings: header.cells, first: index, last: index };
}
