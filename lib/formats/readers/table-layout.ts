import { WKT_OPENING } from "../wkt";

export interface Row {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: string[];
  fault?: string;
}

export type GeometryColumns =
  | { kind: "shape"; column: number; others: number[] }
  | { kind: "pair"; x: number; y: number; degrees: boolean; isOnly: boolean }
  | { kind: "latLon"; column: number };

export interface Layout {
  /** The index of the header among the rows. */
  header: number;
  geometry: GeometryColumns;
}

export const ROWS_TO_EXAMINE = 200;

/** In order of trust. `degrees` is false where the names fit a projected system as well. */
const PAIRS = [
  {
    x: /^(longitude|lon|long|lng|longitud|longitudine|laengengrad|langengrad|lengtegraad)$/,
    y: /^(latitude|lat|latitud|latitudine|breitengrad|breedtegraad)$/,
    degrees: true,
  },
  {
    x: /(^| )(longitude|lon|long|lng)( |$)|longitude|^intptlon/,
    y: /(^| )(latitude|lat)( |$)|latitude|^intptlat/,
    degrees: true,
  },
  { x: /^(x|easting|east|rechtswert)$/, y: /^(y|northing|north|hochwert)$/, degrees: false },
  { x: /(^| )(x|easting|xcoord\w*|coordx)( |$)/, y: /(^| )(y|northing|ycoord\w*|coordy)( |$)/, degrees: false },
];

export const LAT_LON = /^\(?\s*([-+]?\d{1,3}\.\d+)\s*[,;]\s*([-+]?\d{1,3}\.\d+)\s*\)?$/;

function words(heading: string): string {
  const spaced = heading
    .slice(0, 80)
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "");
  return spaced
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, " ")
    .trim();
}

export function isShape(cell: string): boolean {
  return (
    WKT_OPENING.test(cell) ||
    (cell.startsWith("{") && /"(coordinates|geometries)"/.test(cell) && !cell.includes('"Feature'))
  );
}

function namedColumns(cells: string[]): GeometryColumns | undefined {
  const headings = cells.map(words);
  for (const pair of PAIRS) {
    const x = headings.findIndex((heading) => pair.x.test(heading) && !pair.y.test(heading));
    const y = headings.findIndex((heading) => pair.y.test(heading) && !pair.x.test(heading));
    const isOnly = !headings.slice(x + 1).some((heading) => pair.x.test(heading) && !pair.y.test(heading));
    if (x >= 0 && y >= 0) return { kind: "pair", x, y, degrees: pair.degrees, isOnly };
  }
  return undefined;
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

function byContent(rows: Row[], test: (cell: string) => boolean): { header: number; columns: number[] } | undefined {
  const first = rows.findIndex((row) => row.cells.some(test));
  if (first < 0) return undefined;
  const columns = [
    ...new Set(rows.flatMap((row) => row.cells.flatMap((cell, column) => (test(cell) ? [column] : [])))),
  ];
  const count = (column: number, pattern: RegExp): number =>
    rows.filter((row) => pattern.test(row.cells[column] ?? "")).length;
  // Beside a column of centre points, the one with areas is what people mean.
  columns.sort(
    (a, b) => count(b, /polygon/i) - count(a, /polygon/i) || count(b, /linestring/i) - count(a, /linestring/i),
  );
  return { header: headerAbove(rows, first, columns[0] ?? 0), columns };
}

/** Finds the header, under any title, and the columns that hold the geometry. A header of -1 means there is none. */
export function findLayout(allRows: Row[]): Layout | undefined {
  const rows = allRows.slice(0, ROWS_TO_EXAMINE);
  const shapes = byContent(rows, isShape);
  const [column, ...others] = shapes?.columns ?? [];
  if (shapes && column !== undefined) return { header: shapes.header, geometry: { kind: "shape", column, others } };

  const named = rows.flatMap((row, header) => {
    const geometry = namedColumns(row.cells);
    return geometry ? [{ header, geometry }] : [];
  });
  // A title such as "Latitude, longitude of racks" is followed by more words, and a header by numbers.
  const aboveNumbers = named.find(
    ({ header, geometry }) => geometry.kind === "pair" && /\d/.test(rows[header + 1]?.cells[geometry.x] ?? ""),
  );
  if (named.length > 0) return aboveNumbers ?? named[0];

  const pairs = byContent(rows, (cell) => LAT_LON.test(cell));
  const heading = (at: number): string => words(rows[pairs?.header ?? -1]?.cells[at] ?? "");
  const latLon = pairs?.columns.find((at) => /^lat|location|geo ?point|coord|gps|position/.test(heading(at)));
  return pairs && latLon !== undefined
    ? { header: pairs.header, geometry: { kind: "latLon", column: latLon } }
    : undefined;
}
