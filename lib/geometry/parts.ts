import type { Geometry, GeometryCollection, LineString, Point, Polygon, Position } from "geojson";
import type { LngLat, Shape } from "./types";

/** One point, line or polygon: what every geometry is made of. */
export type Part = Point | LineString | Polygon;

/** Leaves out the null geometries that an adopted shape may hold. */
export function geometriesOf(shape: Shape): Geometry[] {
  return shape.features.map((feature) => feature.geometry).filter(Boolean);
}

export function collect(geometries: Geometry[]): GeometryCollection {
  return { type: "GeometryCollection", geometries };
}

export function shapeOf(geometries: (Geometry | null)[]): Shape {
  return {
    type: "FeatureCollection",
    features: geometries.flatMap((geometry) => (geometry ? [{ type: "Feature", properties: {}, geometry }] : [])),
  };
}

/** The parts that are not empty. They share their coordinates with the geometry. */
export function partsOf(geometry: Geometry | null | undefined): Part[] {
  switch (geometry?.type) {
    case "Point":
    case "LineString":
      return geometry.coordinates.length > 0 ? [geometry] : [];
    case "Polygon":
      return geometry.coordinates[0]?.length ? [geometry] : [];
    case "MultiPoint":
      return geometry.coordinates.flatMap((coordinates) => partsOf({ type: "Point", coordinates }));
    case "MultiLineString":
      return geometry.coordinates.flatMap((coordinates) => partsOf({ type: "LineString", coordinates }));
    case "MultiPolygon":
      return geometry.coordinates.flatMap((coordinates) => partsOf({ type: "Polygon", coordinates }));
    case "GeometryCollection":
      return geometry.geometries.flatMap(partsOf);
    default:
      return [];
  }
}

export function polygonsOf(geometry: Geometry | null | undefined): Polygon[] {
  return partsOf(geometry).filter((part) => part.type === "Polygon");
}

/** The plainest geometry that holds these parts. */
export function joinParts(parts: Part[]): Geometry | null {
  const [first] = parts;
  if (!first || parts.length === 1) return first ?? null;
  if (parts.some((part) => part.type !== first.type)) return collect(parts);
  return { type: `Multi${first.type}`, coordinates: parts.map((part) => part.coordinates) } as Geometry;
}

/** A polygon's rings, or the one run of positions in a line or point. */
export function pathsOf(part: Part): Position[][] {
  if (part.type === "Polygon") return part.coordinates;
  return [part.type === "Point" ? [part.coordinates] : part.coordinates];
}

export function mapPositions<P extends Part>(part: P, move: (position: LngLat) => Position): P {
  const paths = pathsOf(part).map((path) => path.map((position) => move(position as LngLat)));
  if (part.type === "Polygon") return { type: part.type, coordinates: paths } as P;
  return { type: part.type, coordinates: part.type === "Point" ? paths[0]?.[0] : paths[0] } as P;
}

export function isSamePlace(one: LngLat, other: LngLat): boolean {
  return one[0] === other[0] && one[1] === other[1];
}

export function firstPlaceOf(geometry: Geometry | null | undefined): LngLat | undefined {
  const [part] = partsOf(geometry);
  const position = part && (pathsOf(part)[0]?.[0] as LngLat | undefined);
  return position && [position[0], position[1]];
}

/** Closes a ring and pads it to the four positions that GeoJSON and GEOS demand, so that a check can name its fault. */
export function closeRing(ring: Position[]): Position[] {
  const first = ring[0];
  const last = ring.at(-1);
  if (!first || !last) return ring;
  const isClosed = first[0] === last[0] && first[1] === last[1];
  const missing = Math.max(isClosed ? 0 : 1, 4 - ring.length);
  return missing === 0 ? ring : [...ring, ...Array.from({ length: missing }, () => [...first])];
}
