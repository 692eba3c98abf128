import { borderTreeOf, MOST_LEVELS, nearestAlong } from "./border-tree";
import { metresBetween, metresPerDegree } from "./measure";
import type { Arc, Partition } from "./partition";
import type { LngLat } from "./types";

/** Up to here, degrees that are scaled at one end of a line give its length to a few centimetres. */
const MOST_FLAT_METRES = 1000;

export interface NearestPlace {
  metres: number;
  place: LngLat;
}

/** Finds the nearest place on those of a partition's borders that count. Null if none does. */
export function borderFinder(
  { arcs }: Partition,
  counts: (arc: Arc) => boolean,
): (from: LngLat) => NearestPlace | null {
  const { size, boxes, second, arc, first, last, points } = borderTreeOf(arcs);
  const isLive = new Uint8Array(size);
  for (let node = size - 1; node >= 0; node--) {
    const other = second[node] as number;
    isLive[node] = Number(other < 0 ? counts(arcs[arc[node] as number] as Arc) : isLive[node + 1] || isLive[other]);
  }
  if (!isLive[0]) return () => null;

  // Distances are kept as squares, in metres.
  const toBox = (node: number, x: number, y: number, east: number, north: number): number => {
    if (!isLive[node]) return Infinity;
    const across = Math.max((boxes[4 * node] as number) - x, x - (boxes[4 * node + 2] as number), 0) * east;
    const up = Math.max((boxes[4 * node + 1] as number) - y, y - (boxes[4 * node + 3] as number), 0) * north;
    return across * across + up * up;
  };
  const waiting = new Int32Array(MOST_LEVELS);
  const distances = new Float64Array(MOST_LEVELS);
  return (from) => {
    const x = from[0];
    const y = from[1];
    const { east, north } = metresPerDegree(y);
    let nearest = Infinity;
    let nearestX = 0;
    let nearestY = 0;
    let count = 1;
    waiting[0] = 0;
    distances[0] = 0;
    while (count > 0) {
      if ((distances[--count] as number) >= nearest) continue;
      const node = waiting[count] as number;
      const other = second[node] as number;
      if (other >= 0) {
        // The nearer child goes on top, so that it is searched first.
        const toFirst = toBox(node + 1, x, y, east, north);
        const toSecond = toBox(other, x, y, east, north);
        const firstSlot = toFirst < toSecond ? 1 : 0;
        waiting[count + firstSlot] = node + 1;
        distances[count + firstSlot] = toFirst;
        waiting[count + 1 - firstSlot] = other;
        distances[count + 1 - firstSlot] = toSecond;
        count += 2;
        continue;
      }
      for (let at = first[node] as number; at < (last[node] as number); at += 2) {
        const x0 = ((points[at] as number) - x) * east;
        const y0 = ((points[at + 1] as number) - y) * north;
        const dx = ((points[at + 2] as number) - x) * east - x0;
        const dy = ((points[at + 3] as number) - y) * north - y0;
        const along = nearestAlong(x0, y0, dx, dy);
        const across = x0 + along * dx;
        const up = y0 + along * dy;
        if (across * across + up * up >= nearest) continue;
        nearest = across * across + up * up;
        nearestX = across;
        nearestY = up;
      }
    }
    const place: LngLat = [x + nearestX / east, y + nearestY / north];
    const metres = Math.sqrt(nearest);
    return { metres: metres > MOST_FLAT_METRES ? metresBetween(from, place) : metres, place };
  };
}
