import type { Properties } from "@/lib/geometry/types";
import { type FeatureWithCrs, layersByCrs, tryFeature } from "../layers";
import type { RawLayer, ReadContext } from "../types";
import { excerpt, uniqueNamer, unreadable } from "../values";
import { parseCoordinate } from "./coordinate-cell";
import { geoJsonFeatures } from "./geojson";
import { type GeometryColumns, LAT_LON, type Layout, type Row } from "./table-layout";
import { wktFeature } from "./wkt";

const HEX_WKB = /^(\\x|0x)?0[01][0-9a-f]{40}/i;

export function noGeometryColumns(rows: Row[]): string {
  if (rows.length === 1 && (rows[0]?.cells.length ?? 0) > 1) return "has one line of headings and no rows under it.";
  if (rows[1]?.cells.some((cell) => HEX_WKB.test(cell)))
    return "holds its shapes as hexadecimal WKB. Export them as WKT (in PostGIS, with ST_AsEWKT) or as GeoJSON.";
  const widest = rows
    .slice(0, 20)
    .reduce((best, row) => (row.cells.length > best.length ? row.cells : best), [] as string[]);
  const columns = widest.length > 1 ? ` Its columns are: ${excerpt(widest.join(", "), 150)}` : "";
  return `has no column of WKT, and no columns headed latitude and longitude.${columns}`;
}

function pointAt(x: string | undefined, y: string | undefined): unknown {
  if (!x && !y) return null;
  if (!x || !y) throw new Error("one of its two coordinates is missing");
  const coordinates = [parseCoordinate(x), parseCoordinate(y)];
  if (coordinates.every((value) => value === 0)) throw new Error("its position is 0, 0, which stands for unknown");
  return { type: "Point", coordinates };
}

function featureOf({ number, cells }: Row, properties: Properties, columns: GeometryColumns): FeatureWithCrs {
  const label = `Row ${number}`;
  if (columns.kind === "pair") return tryFeature(label, properties, () => pointAt(cells[columns.x], cells[columns.y]));
  const cell = cells[columns.column] ?? "";
  if (!cell) return { label, properties, geometry: null };
  if (columns.kind === "shape" && !cell.startsWith("{")) return wktFeature(label, properties, cell);
  return tryFeature(label, properties, () => {
    if (columns.kind === "shape") return geoJsonFeatures(JSON.parse(cell))[0]?.geometry;
    const [, latitude, longitude] = LAT_LON.exec(cell) ?? [];
    if (!latitude) throw new Error(`“${excerpt(cell)}” is not a latitude and longitude`);
    return pointAt(longitude, latitude);
  });
}

/** `155,000` is either a decimal or a whole number, and in metres nothing says which. */
function refuseAmbiguousCommas(name: string, rows: Row[], columns: GeometryColumns): void {
  if (columns.kind !== "pair" || columns.degrees) return;
  const cells = rows
    .flatMap((row) => [row.cells[columns.x], row.cells[columns.y]])
    .filter((cell) => cell?.includes(","));
  const isGrouped = (cell = ""): boolean => /^-?\d{1,3}(,\d{3})+$/.test(cell);
  const ambiguous = cells.every(isGrouped) && cells.find((cell) => cell?.split(",").length === 2);
  if (!ambiguous) return;
  throw unreadable(
    name,
    `has coordinates such as “${ambiguous}”, where the comma may mark thousands or decimals. Save them without thousands separators, or with a decimal point.`,
  );
}

/** The rows of a CSV file or a sheet, as features. Every attribute stays text, so leading zeros survive. */
export function tableLayers(
  name: string,
  rows: Row[],
  { header, geometry }: Layout,
  { note }: ReadContext,
): RawLayer[] {
  const headerCells = rows[header]?.cells ?? [];
  const width = header < 0 ? (rows[0]?.cells.length ?? 0) : headerCells.length;
  const isRepeatedHeader = (row: Row): boolean =>
    header >= 0 && row.cells.every((cell, at) => cell === headerCells[at]);
  const body = rows.slice(header + 1).filter((row) => row.fault || !isRepeatedHeader(row));
  refuseAmbiguousCommas(name, body, geometry);

  const unique = uniqueNamer(undefined, { caseSensitive: true });
  const columns = Array.from({ length: width }, (_, at) => at)
    .filter((at) => !(geometry.kind === "shape" && at === geometry.column))
    .filter((at) => headerCells[at] || body.some((row) => row.cells[at]))
    .map((at) => ({ at, heading: unique(headerCells[at] || `column_${at + 1}`) }));

  const info = (message: string): void => note({ kind: "info", layer: name, message });
  if (header > 0) info(`Row ${rows[header]?.number} was read as the header, and the text above it was passed over.`);
  if (geometry.kind === "latLon") info(`“${headerCells[geometry.column]}” was read as latitude, then longitude.`);
  if (geometry.kind === "pair" && !geometry.isOnly)
    info(`Several columns hold coordinates; “${headerCells[geometry.x]}” and “${headerCells[geometry.y]}” were used.`);
  if (geometry.kind === "shape" && geometry.others.length > 0) {
    info(`Several columns hold geometry; “${headerCells[geometry.column] ?? geometry.column + 1}” was used.`);
  }

  const features = body.map((row): FeatureWithCrs => {
    const properties = Object.fromEntries(columns.map(({ at, heading }) => [heading, row.cells[at] ?? ""]));
    const overflows = row.cells.slice(width).some(Boolean);
    const fault =
      row.fault ??
      (overflows
        ? `it has ${row.cells.length} cells under ${width} headings; a value that holds the separator needs quotation marks`
        : undefined);
    return fault
      ? { label: `Row ${row.number}`, properties, geometry: null, fault }
      : featureOf(row, properties, geometry);
  });
  return layersByCrs(name, features);
}
