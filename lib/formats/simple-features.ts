import type { Geometry } from "geojson";
import { circularString, compoundCurve } from "./curves";
import type { XY } from "./positions";

/** A kind of geometry that WKT and WKB can hold. */
export interface Kind {
  keyword: string;
  /** Its number in WKB. */
  code: number;
  /** What it becomes once its curves are drawn as segments. */
  type: Geometry["type"];
  /** The kind of the members that it lists. Without one it lists positions, or in a collection any geometry. */
  member?: string;
}

export const KINDS: Kind[] = [
  { keyword: "POINT", code: 1, type: "Point" },
  { keyword: "LINESTRING", code: 2, type: "LineString" },
  { keyword: "POLYGON", code: 3, type: "Polygon", member: "LINESTRING" },
  { keyword: "MULTIPOINT", code: 4, type: "MultiPoint", member: "POINT" },
  { keyword: "MULTILINESTRING", code: 5, type: "MultiLineString", member: "LINESTRING" },
  { keyword: "MULTIPOLYGON", code: 6, type: "MultiPolygon", member: "POLYGON" },
  { keyword: "GEOMETRYCOLLECTION", code: 7, type: "GeometryCollection" },
  { keyword: "CIRCULARSTRING", code: 8, type: "LineString" },
  { keyword: "COMPOUNDCURVE", code: 9, type: "LineString", member: "LINESTRING" },
  { keyword: "CURVEPOLYGON", code: 10, type: "Polygon", member: "LINESTRING" },
  { keyword: "MULTICURVE", code: 11, type: "MultiLineString", member: "LINESTRING" },
  { keyword: "MULTISURFACE", code: 12, type: "MultiPolygon", member: "POLYGON" },
];

export const DEEPEST_MEMBER = 12;

export interface Parsed {
  type: Geometry["type"];
  coordinates?: unknown[];
  geometries?: Parsed[];
}

/** A shape read from text, with the coordinate system that the text names. */
export interface WrittenShape {
  geometry: unknown;
  srid?: string;
}

export function kindNamed(keyword: string | undefined): Kind | undefined {
  return KINDS.find((kind) => kind.keyword === keyword);
}

export function fromPositions({ keyword, type }: Kind, positions: XY[]): Parsed {
  if (type === "Point") return { type, coordinates: positions[0] ?? [] };
  return { type, coordinates: keyword === "CIRCULARSTRING" ? circularString(positions) : positions };
}

export function fromMembers({ keyword, type, member }: Kind, members: Parsed[]): Parsed {
  if (type === "GeometryCollection") return { type, geometries: members };
  const stranger = members.find((each) => each.type !== kindNamed(member)?.type);
  if (stranger) throw new Error(`its ${keyword} holds a ${stranger.type}`);
  const coordinates = members.map((each) => each.coordinates ?? []);
  return { type, coordinates: keyword === "COMPOUNDCURVE" ? compoundCurve(coordinates as XY[][]) : coordinates };
}
