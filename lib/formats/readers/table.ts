import type { Properties } from "@/lib/geometry/types";
import { passedOver } from "../centres";
import { type FeatureWithCrs, layerOf, layersByCrs, shapeFeature, tryFeature } from "../layers";
import { isPositionList, resemblesShape, type ShapeKind, shapeKindOf, startsWithLatitude } from "../shape-cell";
import type { ColumnChoice, Note, RawLayer, ReadContext, TableColumns } from "../types";
import { excerpt, uniqueNamer } from "../values";
import { axesIn } from "./axis-headings";
import { coordinateIn, parseCoordinate, splitPosition } from "./coordinate-cell";
import { type GeometryColumns, judgeColumns, judgePairs, shapeColumns, type Verdict } from "./geometry-columns";
import { withoutThousands } from "./grouped-coordinates";
import { cellsOf, firstCellsOf, indexesOf, type Row, type Table } from "./table-layout";

const NO_PROPERTIES: Properties = Object.freeze({});

/** The columns that seem to hold shapes in a notation that is not read. */
export function unreadColumns(table: Table): string[] {
  return table.headings.filter((heading, column) => {
    const cells = firstCellsOf(table, column);
    return cells.some((cell) => resemblesShape(cell, heading)) && !cells.some(shapeKindOf);
  });
}

/** Why a table gives no layer, as a sentence that follows its file's name. */
export function noGeometryColumns(table: Table): string {
  const { headings, body } = table;
  if (body.length === 0 && headings.length > 1) return "has one line of headings and no rows under it.";
  const [unread] = unreadColumns(table);
  if (unread !== undefined)
    return `holds its shapes in “${unread}”, written in a way that cannot be read. Export them as WKT or GeoJSON.`;
  const columns = headings.length > 1 ? ` Its columns are: ${excerpt(headings.join(", "), 150)}` : "";
  return `has no column of WKT, and no columns that look like latitude and longitude.${columns}`;
}

function pointAt(x: string | undefined, y: string | undefined): unknown {
  if (!x && !y) return null;
  if (!x || !y) throw new Error("one of its two coordinates is missing");
  // Compass letters overrule the headings and the order.
  const coordinates = (/[NS]/.test(x) && /[EW]/.test(y) ? [y, x] : [x, y]).map(parseCoordinate);
  if (coordinates.every((value) => value === 0)) throw new Error("its position is 0, 0, which stands for unknown");
  return { type: "Point", coordinates };
}

/** Whether a list of positions lies nearer to its row's centre when latitude is taken first. Undefined without a centre. */
function isNearerSwapped(table: Table, column: number): boolean | undefined {
  const { columns } = judgePairs(table) ?? {};
  if (columns?.kind !== "pair") return undefined;
  const row = table.body.find(
    ({ cells }) => cells[columns.x] && cells[columns.y] && isPositionList(cells[column] ?? ""),
  );
  const [x, y] = [columns.x, columns.y].map((at) => coordinateIn(row?.cells[at] ?? ""));
  return x === undefined || y === undefined ? undefined : startsWithLatitude(row?.cells[column] ?? "", [x, y]);
}

/** Which comes first in a column of positions: by their size, its heading, a centre beside it, or else by custom. */
function isLatitudeFirst(table: Table, column: number): boolean {
  const heading = table.headings[column] ?? "";
  const cells = firstCellsOf(table, column);
  const [first, second] = axesIn(heading);
  const isBeyond = (cell: string, at: 0 | 1): boolean =>
    Math.abs(coordinateIn(splitPosition(cell)?.[at] ?? "") ?? 0) > 90;
  const [firstIsBeyond, secondIsBeyond] = ([0, 1] as const).map(
    (at) => cells.filter((cell) => isBeyond(cell, at)).length > cells.length / 2,
  );
  if (firstIsBeyond !== secondIsBeyond) return Boolean(secondIsBeyond);
  if (second) return first?.axis === "y";
  const byCentre = isNearerSwapped(table, column);
  if (byCentre !== undefined) return byCentre;
  // JSON lists follow GeoJSON, apart from Opendatasoft's.
  const isList = cells.some((cell) => cell.startsWith("[") || isPositionList(cell));
  return /geo.?point/i.test(heading) || !(isList || firstIsBeyond);
}

/** What a row, or else the heading, calls a bare list of positions. */
function kindCalled(cells: string[], heading: string): ShapeKind | undefined {
  const called = cells.find((cell) => /^(multi)?(polygon|linestring|point)$/i.test(cell)) ?? "";
  if (/point/i.test(called)) return "point";
  if (/linestring/i.test(called)) return "line";
  return called || /polygon|boundary|outline|corners|ring/i.test(heading) ? "area" : undefined;
}

type RowReader = (label: string, properties: Properties, cells: string[]) => FeatureWithCrs;

function rowReader(table: Table, geometry: GeometryColumns, info: (message: string) => void): RowReader {
  const orderOf = (column: number): boolean => {
    const latitudeFirst = isLatitudeFirst(table, column);
    info(
      `“${table.headings[column]}” was read as ${latitudeFirst ? "latitude, then longitude" : "longitude, then latitude"}.`,
    );
    return latitudeFirst;
  };
  if (geometry.kind === "pair")
    return (label, properties, cells) =>
      tryFeature(label, properties, () => pointAt(cells[geometry.x], cells[geometry.y]));
  if (geometry.kind === "position") {
    const latitudeFirst = orderOf(geometry.column);
    return (label, properties, cells) =>
      tryFeature(label, properties, () => {
        const cell = cells[geometry.column];
        if (!cell) return null;
        const [first, second] = splitPosition(cell) ?? [];
        if (!first) throw new Error(`“${excerpt(cell)}” is not a latitude and longitude`);
        return latitudeFirst ? pointAt(second, first) : pointAt(first, second);
      });
  }
  const latitudeFirst = geometry.columns.filter(
    (column) => cellsOf(table, column).some(isPositionList) && orderOf(column),
  );
  return (label, properties, cells) => {
    const column = geometry.columns.find((at) => cells[at] && !/^(null|none|n\/?a|\\N)$/i.test(cells[at]));
    if (column === undefined) return { label, properties, geometry: null };
    const hints = {
      latitudeFirst: latitudeFirst.includes(column),
      kind: kindCalled(cells, table.headings[column] ?? ""),
    };
    return shapeFeature(label, properties, cells[column] ?? "", hints);
  };
}

/** The first of the person's choices that this table has the columns for. */
function chosenColumns(table: Table, choices: ColumnChoice[]): Verdict | undefined {
  const [first, y] = choices.map((choice) => indexesOf(choice, table.headings)).find(Boolean) ?? [];
  if (first === undefined) return undefined;
  if (y !== undefined) return { columns: { kind: "pair", x: first, y } };
  const cells = cellsOf(table, first);
  const isPositions = !cells.some(shapeKindOf) && cells.some(splitPosition);
  return { columns: isPositions ? { kind: "position", column: first } : { kind: "shape", columns: [first] } };
}

function describeColumns(table: Table, columns: GeometryColumns): TableColumns {
  const heading = (at: number | undefined): string => table.headings[at ?? 0] ?? "";
  const exampleOf = (at: number): string => excerpt(table.body.find(({ cells }) => cells[at])?.cells[at] ?? "", 32);
  return {
    columns: table.headings.map((name, at) => ({ name, example: exampleOf(at) })).filter(({ example }) => example),
    used:
      columns.kind === "pair"
        ? { x: heading(columns.x), y: heading(columns.y) }
        : { geometry: heading(columns.kind === "shape" ? columns.columns[0] : columns.column) },
  };
}

/** What was passed over in favour of the columns that were judged best. */
function remarksOn(
  table: Table,
  { columns, hasRivals }: Verdict,
  used: ColumnChoice,
): Pick<Note, "kind" | "message">[] {
  const shapes = shapeColumns(table);
  const hasShapes = columns.kind === "shape" && (shapes[0]?.worth ?? 0) > 1;
  const unread = hasShapes ? [] : unreadColumns(table);
  const remarks: Pick<Note, "kind" | "message">[] = unread.map((heading) => ({
    kind: "warning",
    message: passedOver(heading),
  }));
  const names = "geometry" in used ? `“${used.geometry}” was` : `“${used.x}” and “${used.y}” were`;
  const rivals = shapes.filter(
    ({ worth, column }, at) =>
      worth > 1 && at > 0 && table.body.some(({ cells }) => cells[column] && cells[shapes[0]?.column ?? 0]),
  );
  if (rivals.length > 0) {
    const others = rivals.map(({ column }) => `“${table.headings[column]}”`).join(", ");
    return [
      { kind: "warning", message: `Several columns hold shapes; ${names} used, and not ${others} (--geometry-field).` },
    ];
  }
  if (hasRivals && !hasShapes)
    remarks.push({ kind: "info", message: `Several columns hold coordinates; ${names} used.` });
  return remarks;
}

/**
 * The rows of a CSV file, a sheet or a JSON list, as features. Text stays text, so leading zeros survive.
 * Undefined if the table has no geometry.
 */
export function tableLayers(
  name: string,
  given: Table,
  { note, columns: choices = [], decimalMark, keepsCells }: ReadContext,
): RawLayer[] | undefined {
  const unique = uniqueNamer(undefined, { caseSensitive: true });
  const table = { ...given, headings: given.headings.map((heading, at) => unique(heading || `column_${at + 1}`)) };
  const { headings, body, headerUnderTitle } = table;
  const chosen = chosenColumns(table, choices);
  const verdict = chosen ?? judgeColumns(table);
  if (!verdict || body.length === 0) return undefined;
  const { columns, doubt } = verdict;
  const described = describeColumns(table, columns);
  if (doubt)
    return [
      { ...layerOf(name, []), count: body.length, table: described, question: { about: "columns", message: doubt } },
    ];
  const plain = columns.kind === "pair" ? withoutThousands(name, table, [columns.x, columns.y], decimalMark) : table;

  const info = (message: string): void => note({ kind: "info", layer: name, message });
  if (headerUnderTitle) info(`Row ${headerUnderTitle} was read as the header, and the text above it was passed over.`);
  if (!chosen) for (const remark of remarksOn(table, verdict, described.used)) note({ ...remark, layer: name });

  const attributes = [...headings.entries()]
    .filter(([at]) => !(columns.kind === "shape" && columns.columns.includes(at)))
    .filter(([at]) => given.headings[at] || body.some((row) => row.cells[at]));
  const propertiesOf = ({ cells, values }: Row): Properties =>
    Object.fromEntries(
      attributes
        .map(([at, heading]) => [heading, values ? values[at] : (cells[at] ?? "")])
        .filter(([, value]) => value !== undefined),
    );
  const readRow = rowReader(table, columns, info);
  const overflowOf = ({ cells }: Row): string | undefined =>
    cells.length > headings.length && cells.slice(headings.length).some(Boolean)
      ? `it has ${cells.length} cells under ${headings.length} headings; a value that holds the separator needs quotation marks`
      : undefined;
  const features = plain.body.map((row, index): FeatureWithCrs => {
    const label = `Row ${row.number}`;
    const properties = keepsCells ? NO_PROPERTIES : propertiesOf(row);
    const fault = row.fault ?? overflowOf(row);
    const feature = fault ? { label, properties, geometry: null, fault } : readRow(label, properties, row.cells);
    if (keepsCells) feature.cells = row.line === undefined ? body[index]?.cells : [row.line];
    return feature;
  });
  const kept = keepsCells && { headings: given.headings };
  return layersByCrs(name, features).map((layer) => ({ ...layer, table: described, ...kept }));
}
