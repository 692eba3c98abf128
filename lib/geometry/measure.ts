import geodesic from "geographiclib-geodesic";
import type { Geometry, Position } from "geojson";
import { collect, geometriesOf, partsOf, pathsOf, polygonsOf } from "./parts";
import type { Bounds, LngLat, Measures, Shape } from "./types";

const EARTH = geodesic.Geodesic.WGS84;

export function measureRing(ring: Position[]): { area: number; perimeter: number } {
  const polygon = EARTH.Polygon(false);
  for (const [longitude, latitude] of ring as LngLat[]) polygon.AddPoint(latitude, longitude);
  const { area = 0, perimeter } = polygon.Compute(false, true);
  return { area: Math.abs(area), perimeter };
}

/** Overlapping parts count twice: unite them first where that matters. Lines add no perimeter. */
export function measureGeometry(geometry: Geometry | null): Measures {
  let area = 0;
  let perimeter = 0;
  for (const polygon of polygonsOf(geometry)) {
    const rings = polygon.coordinates.map(measureRing);
    const net = rings.reduce((sum, ring, index) => sum + (index === 0 ? ring.area : -ring.area), 0);
    area += Math.max(0, net);
    perimeter += rings.reduce((sum, ring) => sum + ring.perimeter, 0);
  }
  return { area, perimeter, vertices: countVertices(geometry), bounds: boundsOf(geometry) };
}

export function measureShape(shape: Shape): Measures {
  return measureGeometry(collect(geometriesOf(shape)));
}

/** Square metres on the WGS84 ellipsoid. */
export function areaOf(geometry: Geometry | null): number {
  return measureGeometry(geometry).area;
}

/** A ring's closing position counts. */
export function countVertices(geometry: Geometry | null): number {
  return partsOf(geometry)
    .flatMap(pathsOf)
    .reduce((sum, path) => sum + path.length, 0);
}

export function boundsOf(geometry: Geometry | null): Bounds | null {
  let west = Infinity;
  let south = Infinity;
  let east = -Infinity;
  let north = -Infinity;
  for (const part of partsOf(geometry)) {
    for (const path of pathsOf(part)) {
      // By index: destructuring is several times slower until the code is optimised, which a page has no time for.
      for (const position of path as LngLat[]) {
        if (position[0] < west) west = position[0];
        if (position[0] > east) east = position[0];
        if (position[1] < south) south = position[1];
        if (position[1] > north) north = position[1];
      }
    }
  }
  return west <= east ? [west, south, east, north] : null;
}

export function centreOf([west, south, east, north]: Bounds): LngLat {
  return [(west + east) / 2, (south + north) / 2];
}

export function boundsMeet(a: Bounds, b: Bounds): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

export function boundsHold(outer: Bounds, inner: Bounds): boolean {
  return outer[0] <= inner[0] && outer[1] <= inner[1] && outer[2] >= inner[2] && outer[3] >= inner[3];
}

export function metresBetween(from: LngLat, to: LngLat): number {
  return EARTH.Inverse(from[1], from[0], to[1], to[0]).s12 ?? 0;
}

/** The length of a degree of longitude and of latitude. Nearer than a degree to a pole, it is that at 89. */
export function metresPerDegree(latitude: number): { east: number; north: number } {
  const { a: radius, f: flattening } = geodesic.Constants.WGS84;
  const eccentricitySquared = flattening * (2 - flattening);
  const cosine = Math.cos((Math.min(89, Math.abs(latitude)) * Math.PI) / 180);
  const squeeze = 1 - eccentricitySquared * (1 - cosine * cosine);
  const acrossMeridian = (radius * Math.PI) / 180 / Math.sqrt(squeeze);
  return { east: acrossMeridian * cosine, north: (acrossMeridian * (1 - eccentricitySquared)) / squeeze };
}

const STEP = 0.001;

/** The same by geodesics, which is slower. Stored shapes were buffered with these very figures. */
export function scaleAt(latitude: number): [east: number, north: number] {
  const y = Math.max(-89, Math.min(89, latitude));
  return [metresBetween([0, y], [STEP, y]) / STEP, metresBetween([0, y], [0, y + STEP]) / STEP];
}

/** The compass bearing on which to set out. */
export function bearingBetween(from: LngLat, to: LngLat): number {
  return EARTH.Inverse(from[1], from[0], to[1], to[0]).azi1 ?? 0;
}

/** The place reached by going some metres on a compass bearing. */
export function travel(from: LngLat, bearing: number, metres: number): LngLat {
  const { lon2 = from[0], lat2 = from[1] } = EARTH.Direct(from[1], from[0], bearing, metres);
  return [lon2, lat2];
}
