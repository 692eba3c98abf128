import { isRecord } from "@/lib/json";
import { esriCrs, fromEsriGeometry, isEsriGeometry } from "./esri-geometry";
import { hexWkbKind, parseHexWkb } from "./hex-wkb";
import { legacyCrs } from "./legacy-crs";
import { exceedsNesting } from "./nesting";
import { toGeometry, toPosition, type XY } from "./positions";
import type { WrittenShape } from "./simple-features";
import { parseWkt, WKT_OPENING } from "./wkt";

// A shape written in one cell or attribute: WKT, hexadecimal WKB, GeoJSON, Esri JSON or a bare list of positions.

export type ShapeKind = "area" | "line" | "point";

/** What a bare list of positions cannot say of itself. */
export interface ListHints {
  latitudeFirst?: boolean;
  /** What the heading or another cell calls it. Left out, a list that ends where it starts is an area. */
  kind?: ShapeKind;
}

const NUMBER = String.raw`-?\d+(?:\.\d+)?`;
const BRACKETED_LIST = new RegExp(String.raw`^(?:[[(]\s*){2,4}["']?${NUMBER}["']?\s*,`);
const PAIR = new RegExp(
  String.raw`(?:^|[[(\s;|,])["']?(${NUMBER})["']?[\s,]+["']?(${NUMBER})(?:,\s*${NUMBER}(?=[\])]|\s+${NUMBER},-?\d))?`,
  "g",
);
const KEYED_LIST = new RegExp(
  String.raw`^(?:\[\s*){1,3}\{(?:\s*["'](?:lat|lon|lng|latitude|longitude|x|y|z|alt)["']\s*:\s*"?${NUMBER}"?\s*,?){2,3}\s*\}\s*,`,
  "i",
);
const BARE_LIST = new RegExp(
  String.raw`^(?:${NUMBER}(?:\s*,\s*${NUMBER}(?:,${NUMBER})?[\s;|]+|\s+${NUMBER}\s*[,;|]\s*)){2}${NUMBER}`,
);
const GEOJSON = /["']type["']\s*:\s*["']((Multi)?(Point|LineString|Polygon)|GeometryCollection)["']/i;
const ESRI_JSON = /["'](rings|paths|curveRings|curvePaths)["']\s*:\s*\[\s*\[/;

/** True for a list of positions that does not say which coordinate comes first. */
export function isPositionList(text: string): boolean {
  const opening = text.slice(0, 300);
  if (!BRACKETED_LIST.test(opening) && !BARE_LIST.test(opening)) return false;
  // A list of prices or counts has the same brackets, but its pairs are neither as fine nor as close together.
  const [first, second] = [...opening.matchAll(PAIR)].map(([, x, y]) => [Number(x), Number(y)]);
  const isClose = (value: number, axis: number): boolean =>
    Math.abs(value - (second?.[axis] ?? Number.NaN)) < Math.max(0.5, Math.abs(value) > 180 ? Math.abs(value) / 10 : 0);
  return /\.\d\d|\d{5}/.test(opening) && first?.every(isClose) === true && first.some((value) => Math.abs(value) > 2);
}

/** Whether a list of positions lies nearer to a centre if latitude is taken to come first. */
export function startsWithLatitude(list: string, [x, y]: XY): boolean {
  const [a = 0, b = 0] = [...list.slice(0, 300).matchAll(PAIR)][0]?.slice(1).map(Number) ?? [];
  return Math.hypot(b - x, a - y) < Math.hypot(a - x, b - y);
}

function kindIn(words: string): ShapeKind {
  if (/polygon|surface|["'](curve)?rings["']/i.test(words)) return "area";
  return /string|curve|["']paths["']/i.test(words) ? "line" : "point";
}

/** The largest kind of shape that some text holds, judged without parsing it. Undefined if it holds none. */
export function shapeKindOf(text: string): ShapeKind | undefined {
  if (text.length < 9) return undefined;
  if (WKT_OPENING.test(text)) return kindIn(text);
  if (text.startsWith("{")) return GEOJSON.test(text) || ESRI_JSON.test(text) ? kindIn(text) : undefined;
  const wkb = hexWkbKind(text);
  if (wkb) return wkb.type === "GeometryCollection" ? "area" : kindIn(wkb.type);
  return isPositionList(text) || KEYED_LIST.test(text.slice(0, 300)) ? "area" : undefined;
}

/** Python prints its dictionaries and tuples into tables with single quotation marks and round brackets. */
function parseLoosely(text: string): unknown {
  const strict = text.includes('"') ? text : text.replaceAll("'", '"').replaceAll("(", "[").replaceAll(")", "]");
  if (exceedsNesting(strict)) throw new Error("its shape is nested too deeply");
  try {
    return JSON.parse(strict === text ? text : strict.replace(/,\s*\]/g, "]").replaceAll("None", "null"));
  } catch {
    throw new Error(/[\]})]$/.test(text) ? "its shape is not valid JSON" : "its shape is cut short");
  }
}

function fromJson(value: unknown): WrittenShape {
  if (!isRecord(value)) return { geometry: value };
  if (isEsriGeometry(value)) return { geometry: fromEsriGeometry(value), srid: esriCrs(value) };
  if (!value.geometry && !Array.isArray(value.features)) return { geometry: value, srid: legacyCrs(value) };
  const members = (Array.isArray(value.features) ? value.features : [value.geometry]).map(fromJson);
  const geometries = members.map(({ geometry }) => toGeometry(geometry));
  return {
    geometry: members.length === 1 ? geometries[0] : { type: "GeometryCollection", geometries },
    srid: members[0]?.srid ?? legacyCrs(value),
  };
}

function fromList(list: unknown, { latitudeFirst, kind }: ListHints): unknown {
  const isPosition = (value: unknown): boolean => !Array.isArray(value) || typeof value[0] !== "object";
  const positionOf = (value: unknown): XY => {
    if (!isRecord(value)) return latitudeFirst ? (toPosition(value).reverse() as XY) : toPosition(value);
    const named = (key: RegExp): unknown => Object.entries(value).find(([name]) => key.test(name))?.[1];
    return toPosition([named(/^(lo|lng|x)/i), named(/^(lat|y)/i)]);
  };
  const read = (value: unknown): unknown[] => (isPosition(value) ? positionOf(value) : (value as unknown[]).map(read));
  const depthOf = (value: unknown): number => (isPosition(value) ? 0 : 1 + depthOf((value as unknown[])[0]));
  const coordinates = read(list);
  const depth = depthOf(list);
  if (depth > 2) return { type: "MultiPolygon", coordinates };
  const paths = (depth === 1 ? [coordinates] : coordinates) as XY[][];
  if (kind === "point" || paths[0]?.length === 1) return { type: "MultiPoint", coordinates: paths.flat() };
  const isClosed = paths.every((path) => String(path[0]) === String(path.at(-1)));
  if (kind ? kind === "area" : isClosed) return { type: "Polygon", coordinates: paths };
  return depth === 1 ? { type: "LineString", coordinates } : { type: "MultiLineString", coordinates };
}

/** Parses a cell that should hold a shape, and throws an Error that says what is wrong. */
export function parseShape(text: string, hints: ListHints = {}): WrittenShape {
  if (text.startsWith("{")) return fromJson(parseLoosely(text));
  if (/^[[(]/.test(text)) return { geometry: fromList(parseLoosely(text), hints) };
  if (hexWkbKind(text)) return parseHexWkb(text);
  if (!BARE_LIST.test(text.slice(0, 300))) return parseWkt(text);
  const hasCommaInPair = /^[^\s,]+\s*,/.test(text);
  const pairs = hasCommaInPair ? text.replace(/\s*,\s*/g, ",").split(/[\s;|]+/) : text.split(/\s*[,;|]\s*/);
  const list = pairs.filter(Boolean).map((pair) => pair.split(/[\s,]+/));
  return { geometry: fromList(list, hints) };
}

const GEOMETRY_HEADING = /geom|shape|wk[bt]|polygon|polyline|boundary|outline/i;

/** True for text that seems to hold a shape, whether or not it can be read. */
export function resemblesShape(text: string, heading = ""): boolean {
  if (text.length < 40) return false;
  const opening = text.slice(0, 2000);
  if (/SDO_GEOMETRY|<(\w+:)?(posList|LinearRing)/i.test(opening)) return true;
  if (GEOMETRY_HEADING.test(heading) && /^(?!https?:)\S{60}/.test(opening)) return true;
  return (opening.match(/\d\.\d{2,}[\s,"']+(?:\w+["']:\s*)?-?\d+\.\d{2}/g) ?? []).length >= 3;
}
