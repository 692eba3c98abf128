import Flatbush from "flatbush";
import type { Position } from "geojson";
import { nearestAlong } from "./border-tree";
import { scaleAt } from "./measure";
import type { Arc, Partition } from "./partition";
import type { LngLat } from "./types";

/** Places along a path, its vertices among them, at most some metres apart. */
export function* placesAlong(path: Position[], metres: number): Generator<LngLat> {
  const [east, north] = scaleAt(path[0]?.[1] ?? 0);
  for (let index = 1; index < path.length; index++) {
    const [x0, y0] = path[index - 1] as LngLat;
    const [x1, y1] = path[index] as LngLat;
    const steps = Math.ceil(Math.hypot((x1 - x0) * east, (y1 - y0) * north) / metres);
    for (let step = 0; step < steps; step++) yield [x0 + ((x1 - x0) * step) / steps, y0 + ((y1 - y0) * step) / steps];
  }
}

/** From the origin to a segment. */
function distanceTo(x0: number, y0: number, x1: number, y1: number): number {
  const dx = x1 - x0;
  const dy = y1 - y0;
  const along = nearestAlong(x0, y0, dx, dy);
  return Math.hypot(x0 + along * dx, y0 + along * dy);
}

/** Finds the faces that have a border within some metres of a place. `OUTSIDE` may be among them. */
export function nearbyFaceFinder({ arcs }: Partition, metres: number): (place: LngLat) => number[] {
  const segments = arcs.flatMap((arc) =>
    arc.points.slice(1).map((to, at) => ({ arc, from: arc.points[at] as LngLat, to })),
  );
  if (segments.length === 0) return () => [];
  const index = new Flatbush(segments.length);
  for (const { from, to } of segments)
    index.add(Math.min(from[0], to[0]), Math.min(from[1], to[1]), Math.max(from[0], to[0]), Math.max(from[1], to[1]));
  index.finish();
  const scales = new Map<number, [number, number]>();
  return ([x, y]) => {
    const band = Math.round(y * 10) / 10;
    if (!scales.has(band)) scales.set(band, scaleAt(band));
    const [east, north] = scales.get(band) as [number, number];
    const near = new Set<Arc>();
    for (const found of index.search(x - metres / east, y - metres / north, x + metres / east, y + metres / north)) {
      const { arc, from, to } = segments[found] as (typeof segments)[number];
      const distance = distanceTo((from[0] - x) * east, (from[1] - y) * north, (to[0] - x) * east, (to[1] - y) * north);
      if (distance <= metres) near.add(arc);
    }
    return [...near].flatMap(({ left, right }) => [left, right]);
  };
}
