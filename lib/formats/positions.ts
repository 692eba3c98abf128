import type { Geometry, Position } from "geojson";
import { isRecord } from "@/lib/json";
import { excerpt, textOf } from "./values";

const DEPTHS = { Point: 0, MultiPoint: 1, LineString: 1, MultiLineString: 2, Polygon: 2, MultiPolygon: 3 } as const;
type PlainType = keyof typeof DEPTHS;

/** By lowercase name. */
export const GEOMETRY_TYPES = new Map<string, Geometry["type"]>(
  [...(Object.keys(DEPTHS) as PlainType[]), "GeometryCollection" as const].map((type) => [type.toLowerCase(), type]),
);

export type XY = [number, number];

function toNumber(value: unknown): number {
  if (typeof value === "number") return value;
  return typeof value === "string" && /^\s*[-+]?[\d.]+(e[-+]?\d+)?\s*$/i.test(value) ? Number(value) : Number.NaN;
}

export function toPosition(value: unknown): XY {
  const position: XY = Array.isArray(value) ? [toNumber(value[0]), toNumber(value[1])] : [Number.NaN, Number.NaN];
  if (Number.isFinite(position[0]) && Number.isFinite(position[1])) return position;
  throw new Error(`${excerpt(textOf(value)) || "null"} is not a pair of coordinates`);
}

function toCoordinates(value: unknown, depth: number): unknown[] {
  const isMisnested =
    depth === 0
      ? typeof value === "number" || (Array.isArray(value) && Array.isArray(value[0]))
      : !Array.isArray(value);
  if (isMisnested) throw new Error("its coordinates have more or fewer brackets than its type requires");
  if (depth === 0 || !Array.isArray(value)) return toPosition(value);
  const members = value.map((member) => toCoordinates(member, depth - 1));
  return depth > 1 ? members.filter((member) => member.length > 0) : members;
}

/** A fresh two-dimensional geometry, or null if there is nothing in it. Throws an Error that says what is wrong. */
export function toGeometry(value: unknown): Geometry | null {
  if (value === null || value === undefined) return null;
  const type = isRecord(value) ? GEOMETRY_TYPES.get(textOf(value.type).trim().toLowerCase()) : undefined;
  if (!isRecord(value) || !type) {
    throw new Error(`“${excerpt(textOf(isRecord(value) ? value.type : value))}” is not a kind of geometry`);
  }
  if (type === "GeometryCollection") {
    const members = Array.isArray(value.geometries) ? value.geometries : [];
    const geometries = members.map(toGeometry).filter((member) => member !== null);
    return geometries.length > 0 ? { type, geometries } : null;
  }
  if (!value.coordinates || (Array.isArray(value.coordinates) && value.coordinates.length === 0)) return null;
  const coordinates = toCoordinates(value.coordinates, DEPTHS[type]);
  return coordinates.length > 0 ? ({ type, coordinates } as Geometry) : null;
}

/** The geometry's own position arrays, so changing one changes the geometry. */
export function positionsOf(geometry: Geometry): XY[] {
  if (geometry.type === "GeometryCollection") return geometry.geometries.flatMap(positionsOf);
  const positions: XY[] = [];
  const visit = (value: Position | unknown[], depth: number): void => {
    if (depth === 0) positions.push(value as XY);
    else for (const member of value) visit(member as unknown[], depth - 1);
  };
  visit(geometry.coordinates, DEPTHS[geometry.type]);
  return positions;
}

export function isDegrees([longitude, latitude]: XY): boolean {
  return Math.abs(longitude) <= 180.000001 && Math.abs(latitude) <= 90.000001;
}
