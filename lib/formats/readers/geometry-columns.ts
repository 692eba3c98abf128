import { BOX_HEADING } from "../centres";
import { type ShapeKind, shapeKindOf } from "../shape-cell";
import { type AxisHeading, axesIn, axisOf, wordsOf } from "./axis-headings";
import { coordinateIn, isPrecise, splitPosition } from "./coordinate-cell";
import { firstCellsOf, ROWS_TO_EXAMINE, type Table } from "./table-layout";

/** Where a table keeps its geometry, by the indexes of its columns. */
export type GeometryColumns =
  /** A row's shape is in the first of these that it fills. */
  { kind: "shape"; columns: number[] } | { kind: "pair"; x: number; y: number } | { kind: "position"; column: number };

export interface Verdict {
  /** The best reading, or where there is a doubt the likeliest. */
  columns: GeometryColumns;
  /** Why the person must choose. */
  doubt?: string;
  /** True if other columns hold geometry too. */
  hasRivals?: boolean;
}

const POSITION_HEADING = /^lat|locati|\bgeo|point|[ck]oord|gps|positi|cent(er|re|roid)|ubicaci|standort/;
const WORTH: Record<ShapeKind, number> = { area: 3, line: 2, point: 1 };

const quoted = ({ headings }: Table, ...columns: number[]): string =>
  columns.map((at) => `“${headings[at]}”`).join(" and ");

const isMostly = <Item>(items: Item[], test: (item: Item) => unknown): boolean =>
  items.length > 0 && items.filter(test).length >= items.length / 2;

/** Whether numbers lie as close together as the coordinates of one city. */
function isSteady(cells: string[]): boolean {
  const sizes = cells.flatMap((cell) => Math.abs(coordinateIn(cell) ?? 0) || []).sort((a, b) => a - b);
  const middle = sizes[sizes.length >> 1] ?? 0;
  return isMostly(sizes, (size) => Math.abs(size - middle) < Math.max(2, middle / 5));
}

/** The columns of shapes: areas before lines before points, and the more detailed first. */
export function shapeColumns(table: Table): { column: number; worth: number }[] {
  return table.headings
    .flatMap((heading, column) => {
      const cells = firstCellsOf(table, column);
      const kinds = cells.flatMap((cell) => shapeKindOf(cell) ?? []);
      const worth = BOX_HEADING.test(heading) ? 0 : Math.max(...kinds.map((kind) => WORTH[kind]));
      return kinds.length > 0 ? [{ column, worth, size: cells.reduce((sum, cell) => sum + cell.length, 0) }] : [];
    })
    .sort((a, b) => b.worth - a.worth || b.size - a.size);
}

interface Axis extends AxisHeading {
  column: number;
  /** Its coordinates, without the zeros that stand for unknown. */
  values: number[];
  isPrecise: boolean;
}

function axesOf(table: Table): Axis[] {
  return table.headings.flatMap((heading, column) => {
    const axis = axisOf(heading);
    const cells = axis ? firstCellsOf(table, column) : [];
    const values = cells.flatMap((cell) => coordinateIn(cell) || []);
    const isFine = isMostly(cells, isPrecise);
    const holdsSizes = axis?.isAlsoSize && !(isFine && isSteady(cells));
    return axis && !holdsSizes ? [{ ...axis, column, values, isPrecise: isFine }] : [];
  });
}

/** Values count for most, then headings that were written as a pair, then degrees, which need no system. */
function worthOfPair(x: Axis, y: Axis, rows: number): number {
  const filled = Math.min(x.values.length, y.values.length);
  const areDegrees = [x, y].every(({ values }) => isMostly(values, (value) => Math.abs(value) <= 180));
  const areFine = [x, y].every(({ values }) =>
    values.some((value) => !Number.isInteger(value) || Math.abs(value) > 10_000),
  );
  return (
    (filled > 0 ? 20 : 0) +
    (x.isAlsoSize || y.isAlsoSize ? -15 : 0) +
    (filled >= rows / 2 ? 4 : 0) +
    (areFine ? 5 : 0) +
    (x.rest === y.rest ? 5 : 0) +
    (x.rest === "" && y.rest === "" ? 2 : 0) +
    (areDegrees && x.degrees ? 4 : 0) +
    (areDegrees && areFine ? 1 : 0)
  );
}

export function judgePairs(table: Table): (Verdict & { isEmpty: boolean; mayBeSizes: boolean }) | undefined {
  const axes = axesOf(table).slice(0, 40);
  const rows = Math.min(table.body.length, ROWS_TO_EXAMINE);
  const [best, ...others] = axes
    .flatMap((x) =>
      axes
        .filter((y) => x.axis === "x" && y.axis === "y" && x.degrees === y.degrees)
        .map((y) => ({ x, y, worth: worthOfPair(x, y, rows) })),
    )
    .filter(
      ({ x, y }) =>
        x.rest === y.rest || [x, y].some((axis) => axis.isPrecise) || (!x.isVague && !y.isVague && x.degrees),
    )
    .sort((a, b) => b.worth - a.worth);
  if (!best) return undefined;
  const { x, y, worth } = best;
  const differ = (a: Axis, b: Axis): boolean =>
    a.values.some((value, at) => Math.abs(value - (b.values[at] ?? 0)) > 1e-4);
  const rivals = others.filter((other) => other.x.rest === other.y.rest && (differ(x, other.x) || differ(y, other.y)));
  const equal = rivals.find((rival) => rival.worth === worth);
  const isUnsure = x.rest !== y.rest && [x, y].some((axis) => !axis.isPrecise || (axis.isVague && axis.rest !== ""));
  const named = quoted(table, x.column, y.column);
  return {
    columns: { kind: "pair", x: x.column, y: y.column },
    hasRivals: rivals.length > 0,
    mayBeSizes: Boolean(x.isAlsoSize && y.isAlsoSize),
    isEmpty: x.values.length === 0 || y.values.length === 0,
    doubt: equal
      ? `${named} hold coordinates, and so do ${quoted(table, equal.x.column, equal.y.column)}.`
      : isUnsure
        ? `${named} may hold the coordinates, but they do not look like a pair.`
        : undefined,
  };
}

function judgePositions(table: Table): Verdict | undefined {
  const columns = [...table.headings.keys()].filter((column) => isMostly(firstCellsOf(table, column), splitPosition));
  const named = columns.filter((column) => {
    const heading = table.headings[column] ?? "";
    return POSITION_HEADING.test(wordsOf(heading)) || axesIn(heading).length === 2;
  });
  const [column = columns[0]] = named;
  if (column === undefined) return undefined;
  const doubt =
    named.length > 0 ? undefined : `${quoted(table, column)} may hold coordinates, but its heading does not say so.`;
  return { columns: { kind: "position", column }, doubt, hasRivals: named.length > 1 };
}

/** Two columns of numbers as fine as coordinates, under headings that say nothing known. */
function judgeNumbers(table: Table): Verdict | undefined {
  const [y, x] = [...table.headings.keys()].filter((column) => {
    const cells = firstCellsOf(table, column);
    return (
      isMostly(cells, isPrecise) &&
      isSteady(cells) &&
      !/shape|area|leng|perim|\bid\b|zip|post|phone/.test(wordsOf(table.headings[column] ?? ""))
    );
  });
  if (x === undefined || y === undefined) return undefined;
  return {
    columns: { kind: "pair", x, y },
    doubt: `${quoted(table, y, x)} may hold coordinates, but their headings do not say which is which.`,
  };
}

/** Finds a table's geometry by its values and its headings. A shape always wins over a centre. */
export function judgeColumns(table: Table): Verdict | undefined {
  const shapes = shapeColumns(table);
  const [best] = shapes;
  const asShapes = (least: number): Verdict => ({
    columns: { kind: "shape", columns: shapes.filter(({ worth }) => worth >= least).map(({ column }) => column) },
    hasRivals: shapes.length > 1,
  });
  if (best?.worth) return asShapes(Math.min(best.worth, WORTH.line));
  const pair = judgePairs(table);
  const position = judgePositions(table);
  const sure = (pair?.mayBeSizes ? [position, pair] : [pair?.isEmpty ? undefined : pair, position]).find(
    (verdict) => verdict && !verdict.doubt,
  );
  if (sure) return sure;
  return best ? asShapes(0) : ((pair?.isEmpty ? undefined : pair) ?? position ?? judgeNumbers(table) ?? pair);
}
