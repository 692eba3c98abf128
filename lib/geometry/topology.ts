import type { Position } from "geojson";
import type { GeometryCollection, Topology } from "topojson-specification";
import type { ArcPolygons } from "./dissolve";
import { thinPath } from "./outline";
import type { Arc, Partition } from "./partition";
import type { LngLat } from "./types";

/** About ten centimetres. */
const STEP = 1e-6;
/** About 200 kB when compressed. */
const VERTEX_BUDGET = 80_000;
const MOST_ROUNDS = 8;

/** Each arc keeps its ends, so neighbours still meet. */
function withinBudget(given: Position[][]): Position[][] {
  let paths = given;
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    if (paths.reduce((count, path) => count + path.length, 0) <= VERTEX_BUDGET) break;
    paths = paths.map((path) => thinPath(path, STEP * 2 ** round));
  }
  return paths;
}

function inSteps(path: Position[]): Position[] {
  let lastX = 0;
  let lastY = 0;
  return (path as LngLat[]).map(([longitude, latitude]) => {
    const x = Math.round(longitude / STEP);
    const y = Math.round(latitude / STEP);
    const step = [x - lastX, y - lastY];
    [lastX, lastY] = [x, y];
    return step;
  });
}

/** Areas of a partition as TopoJSON, which holds a shared border once. It is for drawing, and not for computing. */
export function topologyOf<Properties extends object>(
  { arcs }: Partition,
  areas: { polygons: ArcPolygons; properties: Properties }[],
): Topology<{ areas: GeometryCollection<Properties> }> {
  const used = new Map<number, number>();
  const renumber = (number: number): number => {
    if (number < 0) return ~renumber(~number);
    if (!used.has(number)) used.set(number, used.size);
    return used.get(number) as number;
  };
  const geometries = areas.map(({ polygons, properties }) => ({
    type: "MultiPolygon" as const,
    properties,
    arcs: polygons.map((rings) => rings.map((ring) => ring.map(renumber))),
  }));
  return {
    type: "Topology",
    transform: { scale: [STEP, STEP], translate: [0, 0] },
    objects: { areas: { type: "GeometryCollection", geometries } },
    arcs: withinBudget([...used.keys()].map((number) => (arcs[number] as Arc).points)).map(inSteps),
  };
}
