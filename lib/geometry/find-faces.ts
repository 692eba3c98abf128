import { borderTreeOf, MOST_LEVELS, nearestAlong } from "./border-tree";
import { type Arc, OUTSIDE, type Partition } from "./partition";
import type { LngLat } from "./types";
import { GRID } from "./winding";

/** Snapping moves a border by at most half a diagonal of the grid, so a place this near may have been on it. */
const TOUCHING = GRID * Math.SQRT1_2;

/**
 * Finds the face that a place lies in, which may be `OUTSIDE`. On a border it gives all the faces that meet there.
 * It looks due east, and the first border that it meets says which face lies on this side.
 */
export function faceFinder({ arcs }: Partition): (place: LngLat) => number | number[] {
  const { size, boxes, second, arc, first, last, points } = borderTreeOf(arcs);
  const waiting = new Int32Array(MOST_LEVELS);
  return (place) => {
    const x = place[0];
    const y = place[1];
    let face = OUTSIDE;
    let nearest = Infinity;
    let nearestLean = Infinity;
    let touched: number[] | undefined;
    let count = size > 0 ? 1 : 0;
    waiting[0] = 0;
    while (count > 0) {
      const node = waiting[--count] as number;
      const isOffTheRay =
        (boxes[4 * node + 1] as number) > y + TOUCHING ||
        (boxes[4 * node + 3] as number) < y - TOUCHING ||
        (boxes[4 * node + 2] as number) < x - TOUCHING ||
        (boxes[4 * node] as number) - x > nearest + TOUCHING;
      if (isOffTheRay) continue;
      const other = second[node] as number;
      if (other >= 0) {
        // Of a branch that is split by longitude, the first child is the western one.
        waiting[count++] = other;
        waiting[count++] = node + 1;
        continue;
      }
      const { left, right } = arcs[arc[node] as number] as Arc;
      for (let at = first[node] as number; at < (last[node] as number); at += 2) {
        const y0 = (points[at + 1] as number) - y;
        const y1 = (points[at + 3] as number) - y;
        if (Math.min(y0, y1) > TOUCHING || Math.max(y0, y1) < -TOUCHING) continue;
        const x0 = (points[at] as number) - x;
        const x1 = (points[at + 2] as number) - x;
        const along = nearestAlong(x0, y0, x1 - x0, y1 - y0);
        if ((x0 + along * (x1 - x0)) ** 2 + (y0 + along * (y1 - y0)) ** 2 <= TOUCHING ** 2)
          touched = [...(touched ?? []), left, right];
        if (y0 > 0 === y1 > 0) continue;
        // A ray through a vertex counts as passing just north of it, where the border that leans most to the west comes first.
        const lean = (x1 - x0) / (y1 - y0);
        const isNorthward = y1 > 0;
        const crossing = isNorthward ? x0 - y0 * lean : x1 - y1 * lean;
        if (crossing < 0 || crossing > nearest || (crossing === nearest && lean > nearestLean)) continue;
        nearest = crossing;
        nearestLean = lean;
        face = isNorthward ? left : right;
      }
    }
    return touched ? [...new Set(touched)].sort((one, other) => one - other) : face;
  };
}
