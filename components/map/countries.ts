import type { Geometry, Position } from "geojson";
import { feature } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import atlas from "world-atlas/countries-110m.json";
import { polygonsOf } from "@/lib/geometry/parts";

const topology = atlas as unknown as Topology<{ countries: GeometryCollection }>;
const ANTARCTICA = "010";

/** The atlas is for a globe: on a flat map, a ring that crosses 180° would be drawn right across the world. */
function unwrap(ring: Position[]): Position[] {
  const crosses = ring.some(([x = 0]) => x > 170) && ring.some(([x = 0]) => x < -170);
  return crosses ? ring.map(([x = 0, y = 0]) => [x < 0 ? x + 360 : x, y]) : ring;
}

export const COUNTRIES: Geometry[] = feature(topology, topology.objects.countries)
  .features.filter(({ id }) => id !== ANTARCTICA)
  .flatMap(({ geometry }) => polygonsOf(geometry))
  .map(({ type, coordinates }) => ({ type, coordinates: coordinates.map(unwrap) }));
