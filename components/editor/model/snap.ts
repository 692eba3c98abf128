import { boundsMeet } from "@/lib/geometry/measure";
import { type Part, pathsOf } from "@/lib/geometry/parts";
import type { Bounds, LngLat } from "@/lib/geometry/types";
import { roundPlace } from "@/lib/geometry/winding";
import { boundsOfPart } from "./pieces";
import type { VertexAt } from "./vertices";

/** Pixels per degree of longitude and of latitude. The map is never rotated. */
export type Scale = [x: number, y: number];

export const REACH = 10;

export interface Snap extends VertexAt {
  /** For an edge, `index` is that of the vertex where it starts. */
  place: LngLat;
  pixels: number;
}

export function pixelsBetween(a: LngLat, b: LngLat, scale: Scale): number {
  return Math.hypot((a[0] - b[0]) * scale[0], (a[1] - b[1]) * scale[1]);
}

function closestOnEdge(place: LngLat, start: LngLat, end: LngLat, [sx, sy]: Scale): LngLat {
  const dx = end[0] - start[0];
  const dy = end[1] - start[1];
  const along = (place[0] - start[0]) * dx * sx * sx + (place[1] - start[1]) * dy * sy * sy;
  const share = Math.max(0, Math.min(1, along / ((dx * sx) ** 2 + (dy * sy) ** 2) || 0));
  return [start[0] + dx * share, start[1] + dy * share];
}

/** The nearest vertex and the nearest edge within reach. A plain scan: bounds rule out nearly everything. */
export function nearest(place: LngLat, parts: Part[], scale: Scale): { vertex?: Snap; edge?: Snap } {
  const west = place[0] - REACH / scale[0];
  const east = place[0] + REACH / scale[0];
  const south = place[1] - REACH / scale[1];
  const north = place[1] + REACH / scale[1];
  const reach: Bounds = [west, south, east, north];
  const best: { vertex?: Snap; edge?: Snap } = {};
  const offer = (kind: keyof typeof best, candidate: LngLat, path: number, index: number): void => {
    const pixels = pixelsBetween(place, candidate, scale);
    if (pixels < (best[kind]?.pixels ?? REACH)) best[kind] = { place: roundPlace(candidate), path, index, pixels };
  };
  for (const part of parts) {
    if (!boundsMeet(boundsOfPart(part), reach)) continue;
    for (const [path, positions] of (pathsOf(part) as LngLat[][]).entries()) {
      for (let index = 0; index < positions.length; index++) {
        const start = positions[index] as LngLat;
        const end = positions[index + 1] ?? start;
        if (Math.max(start[0], end[0]) < west || Math.min(start[0], end[0]) > east) continue;
        if (Math.max(start[1], end[1]) < south || Math.min(start[1], end[1]) > north) continue;
        offer("vertex", start, path, index);
        if (end !== start) offer("edge", closestOnEdge(place, start, end, scale), path, index);
      }
    }
  }
  return best;
}

/** A vertex wins over a nearer edge, because only a shared vertex is exact. */
export function snapTo(place: LngLat, parts: Part[], scale: Scale): Snap | undefined {
  const { vertex, edge } = nearest(place, parts, scale);
  return vertex ?? edge;
}
