import { boundsMeet } from "@/lib/geometry/measure";
import { isSamePlace, type Part } from "@/lib/geometry/parts";
import type { LngLat } from "@/lib/geometry/types";
import { GRID } from "@/lib/geometry/winding";
import { boundsOfPart } from "./pieces";
import { nearest, pixelsBetween, REACH, type Scale, type Snap } from "./snap";
import { verticesOf } from "./vertices";

// At this scale the reach is one step of the grid: what rounding can put between a snapped point and its edge.
const ON_THE_BORDER: Scale = [REACH / GRID, REACH / GRID];
const LONGEST_DETOUR = 4;
/** Two borders this many pixels apart look like one line. */
const SAME_LINE = 3;

/**
 * The vertices to pass through to get from one place to another along a border that both lie on, the shortest way
 * that does not go back over `drawn`. Empty when there is no such border.
 */
export function traceBetween(from: LngLat, to: LngLat, parts: Part[], drawn: LngLat[]): LngLat[] {
  const scale: Scale = [Math.cos((from[1] * Math.PI) / 180), 1];
  const used = new Set(drawn.map(String));
  let best: LngLat[] = [];
  let shortest = pixelsBetween(from, to, scale) * LONGEST_DETOUR;
  for (const part of parts) {
    if (part.type !== "Polygon" || !boundsMeet(boundsOfPart(part), [...to, ...to])) continue;
    const end = nearest(to, [part], ON_THE_BORDER).edge;
    const start = end && nearest(from, [part], ON_THE_BORDER).edge;
    if (!start || !end || start.path !== end.path) continue;
    if (start.index === end.index) return [];
    const ring = verticesOf(part, start.path);
    for (const way of [walk(ring, start.index, end.index), walk(ring, end.index, start.index).reverse()]) {
      const between = way.filter((place) => !isSamePlace(place, from) && !isSamePlace(place, to));
      const length = lengthOf([from, ...between, to], scale);
      if (length < shortest && !between.some((place) => used.has(String(place)))) {
        best = between;
        shortest = length;
      }
    }
  }
  return best;
}

/**
 * Like `traceBetween`, but it may end just beside `to`. Layers from different sources each have their own copy of a
 * street, so two clicks on what looks like one border can snap to two zones. The zone nearest to both is followed.
 */
export function traceTowards(
  from: LngLat,
  to: LngLat,
  parts: Part[],
  drawn: LngLat[],
  scale: Scale,
): { place: LngLat; via: LngLat[] } {
  const beside = (place: LngLat, part: Part): Snap | undefined => {
    const { vertex, edge } = nearest(place, [part], scale);
    return [vertex, edge].find((snap) => snap && snap.pixels <= SAME_LINE);
  };
  const copies = parts.flatMap((part) => {
    const end = beside(to, part);
    const start = end && beside(from, part);
    return start && end ? [{ part, start, end }] : [];
  });
  const isOn = (place: LngLat, part: Part): boolean => Boolean(nearest(place, [part], ON_THE_BORDER).edge);
  const exact = copies.map(({ part }) => part).filter((part) => isOn(from, part) && isOn(to, part));
  if (exact.length > 0) return { place: to, via: traceBetween(from, to, exact, drawn) };
  const [closest] = copies.sort((a, b) => a.start.pixels + a.end.pixels - b.start.pixels - b.end.pixels);
  const via = closest ? traceBetween(closest.start.place, closest.end.place, [closest.part], drawn) : [];
  return { place: closest && via.length > 0 ? closest.end.place : to, via };
}

function walk(ring: LngLat[], fromEdge: number, toEdge: number): LngLat[] {
  if (fromEdge <= toEdge) return ring.slice(fromEdge + 1, toEdge + 1);
  return [...ring.slice(fromEdge + 1), ...ring.slice(0, toEdge + 1)];
}

function lengthOf(path: LngLat[], scale: Scale): number {
  return path.reduce((sum, place, index) => sum + pixelsBetween(path[index - 1] ?? place, place, scale), 0);
}
