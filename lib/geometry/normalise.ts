import type { Geometry, Position } from "geojson";
import { isRecord } from "@/lib/json";
import { LIMITS } from "@/lib/limits";
import { badField, Refusal } from "@/lib/refusal";
import { closeRing, collect, partsOf } from "./parts";
import type { Properties, Shape, ShapeFeature } from "./types";
import { roundDegrees, windRings } from "./winding";

const ROOT = "geography_json";
const MOST_NESTED_COLLECTIONS = 16;
const WGS84 = /(?:^|[:/])(?:CRS:?84h?|4326|4979)$/i;

interface Tally {
  vertices: number;
}

/**
 * The stored form of a FeatureCollection, Feature or bare geometry. Features with no place are left out.
 * Faults that a draft may hold, such as a ring that crosses itself, pass through for `checkShape` to report.
 */
export function normaliseShape(input: unknown): Shape {
  const root = readObject(input, ROOT, "must be a GeoJSON FeatureCollection, Feature or geometry");
  const tally = { vertices: 0 };
  let features: ShapeFeature[];
  if (root.type === "FeatureCollection") {
    const path = `${ROOT}.features`;
    features = readList(root.features, path).flatMap((feature, at) => readFeature(feature, `${path}.${at}`, tally));
  } else if (root.type === "Feature") {
    features = readFeature(root, ROOT, tally);
  } else {
    features = [{ type: "Feature", properties: {}, geometry: readGeometry(root, ROOT, tally, 0) }];
  }
  return { type: "FeatureCollection", features: features.filter(({ geometry }) => partsOf(geometry).length > 0) };
}

export function normaliseGeometry(geometry: unknown): Geometry {
  return readGeometry(geometry, "geometry", { vertices: 0 }, 0);
}

function readObject(value: unknown, path: string, problem: string): Properties {
  if (!isRecord(value)) throw badField(path, problem);
  if (value.crs !== undefined && value.crs !== null && !isWgs84(value.crs)) {
    throw badField(`${path}.crs`, "must be WGS84 longitude and latitude; import the file to convert it");
  }
  return value;
}

function isWgs84(crs: unknown): boolean {
  const name = isRecord(crs) && isRecord(crs.properties) ? (crs.properties.name ?? crs.properties.code) : crs;
  return (typeof name === "string" || typeof name === "number") && WGS84.test(String(name));
}

function readList(value: unknown, path: string): unknown[] {
  if (!Array.isArray(value)) throw badField(path, "must be an array");
  return value;
}

function readFeature(value: unknown, path: string, tally: Tally): ShapeFeature[] {
  const { type, id, properties, geometry } = readObject(value, path, "must be a GeoJSON Feature");
  if (type !== "Feature") throw badField(`${path}.type`, 'must be "Feature"');
  const ownProperties = properties ?? {};
  if (!isRecord(ownProperties)) throw badField(`${path}.properties`, "must be an object or null");
  if (geometry === null) return [];
  return [
    {
      type,
      ...(typeof id === "string" || Number.isFinite(id) ? { id: id as string | number } : {}),
      properties: ownProperties,
      geometry: readGeometry(geometry, `${path}.geometry`, tally, 0),
    },
  ];
}

function readGeometry(value: unknown, path: string, tally: Tally, depth: number): Geometry {
  const { type, coordinates, geometries } = readObject(value, path, "must be a GeoJSON geometry");
  const at = `${path}.coordinates`;
  const each = <T>(read: (value: unknown, path: string, tally: Tally) => T[]): T[][] =>
    readList(coordinates, at)
      .map((member, index) => read(member, `${at}.${index}`, tally))
      .filter((member) => member.length > 0);
  switch (type) {
    case "Point":
      if (readList(coordinates, at).length === 0) return { type, coordinates: [] };
      count(1, tally);
      return { type, coordinates: readPosition(coordinates, at) };
    case "MultiPoint":
      return { type, coordinates: readPositions(coordinates, at, tally) };
    case "LineString":
      return { type, coordinates: readLine(coordinates, at, tally) };
    case "MultiLineString":
      return { type, coordinates: each(readLine) };
    case "Polygon":
      return { type, coordinates: readRings(coordinates, at, tally) };
    case "MultiPolygon":
      return { type, coordinates: each(readRings) };
    case "GeometryCollection":
      if (depth >= MOST_NESTED_COLLECTIONS) throw badField(path, "nests geometry collections too deeply");
      return collect(
        readList(geometries, `${path}.geometries`)
          .map((member, index) => readGeometry(member, `${path}.geometries.${index}`, tally, depth + 1))
          .flatMap((member) => (member.type === "GeometryCollection" ? member.geometries : [member]))
          .filter((member) => partsOf(member).length > 0),
      );
    default:
      throw badField(`${path}.type`, "must be a GeoJSON type, such as Polygon or MultiPolygon");
  }
}

function readRings(value: unknown, path: string, tally: Tally): Position[][] {
  const rings = readList(value, path).map((ring, index) => {
    const open = readPositions(ring, `${path}.${index}`, tally);
    const closed = closeRing(open);
    count(closed.length - open.length, tally);
    return closed;
  });
  const filled = rings.filter((ring) => ring.length > 0);
  // Dropping an empty outer ring would turn its first hole into the zone.
  if (filled.length > 0 && rings[0]?.length === 0) throw badField(`${path}.0`, "the outer ring is empty");
  return windRings(filled);
}

function readLine(value: unknown, path: string, tally: Tally): Position[] {
  const line = readPositions(value, path, tally);
  if (line.length !== 1) return line;
  count(1, tally);
  return line.flatMap((only) => [only, [...only]]);
}

function readPositions(value: unknown, path: string, tally: Tally): Position[] {
  const list = readList(value, path);
  count(list.length, tally);
  return list.map((position, index) => readPosition(position, path, index));
}

function readPosition(value: unknown, path: string, index?: number): Position {
  const refuse = (problem: string): Refusal => badField(index === undefined ? path : `${path}.${index}`, problem);
  if (!Array.isArray(value) || !Number.isFinite(value[0]) || !Number.isFinite(value[1])) {
    throw refuse("must be a position: [longitude, latitude] as numbers");
  }
  const longitude = roundDegrees(value[0]);
  const latitude = roundDegrees(value[1]);
  if (Math.abs(longitude) > 180) throw refuse(`longitude ${value[0]} is not between -180 and 180`);
  if (Math.abs(latitude) > 90) throw refuse(`latitude ${value[1]} is not between -90 and 90; longitude comes first`);
  return [longitude, latitude];
}

function count(vertices: number, tally: Tally): void {
  tally.vertices += vertices;
  if (tally.vertices <= LIMITS.verticesPerGeography) return;
  const problem = `${ROOT}: has more than the limit of ${LIMITS.verticesPerGeography.toLocaleString("en-US")} vertices`;
  throw new Refusal("too_large", problem, [problem]);
}
