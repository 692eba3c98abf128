import { type Part, pathsOf } from "@/lib/geometry/parts";
import type { Bounds, LngLat } from "@/lib/geometry/types";
import { roundPlace } from "@/lib/geometry/winding";
import { nearest, pixelsBetween, REACH, type Scale } from "./snap";
import { type VertexAt, verticesOf } from "./vertices";

export interface View {
  bounds: Bounds;
  scale: Scale;
}

/** Something to grab. For a midpoint or an edge, `index` is what the new vertex would get. */
export interface Handle extends VertexAt {
  kind: "vertex" | "midpoint" | "edge";
  place: LngLat;
}

const LEAST_SPACING = 16;
const SHORTEST_EDGE_WITH_MIDPOINT = 44;
const MOST_HANDLES = 2000;

/** The handles worth painting: those in view that do not cover each other. Zooming in shows the rest. */
export function handlesOf(part: Part, { bounds: [west, south, east, north], scale }: View): Handle[] {
  const inView = ([x, y]: LngLat): boolean => x >= west && x <= east && y >= south && y <= north;
  const handles: Handle[] = [];
  for (const [path, positions] of (pathsOf(part) as LngLat[][]).entries()) {
    let last: LngLat | undefined;
    for (const [index, place] of verticesOf(part, path).entries()) {
      if (inView(place) && (!last || pixelsBetween(last, place, scale) >= LEAST_SPACING)) {
        handles.push({ kind: "vertex", path, index, place });
        last = place;
      }
      const next = positions[index + 1];
      if (!next || pixelsBetween(place, next, scale) < SHORTEST_EDGE_WITH_MIDPOINT) continue;
      const middle = midpoint(place, next);
      if (inView(middle)) handles.push({ kind: "midpoint", path, index: index + 1, place: middle });
    }
  }
  return handles.slice(0, MOST_HANDLES);
}

/** Any vertex can be grabbed, painted or not, and any point of an edge. */
export function handleAt(part: Part, place: LngLat, scale: Scale): Handle | undefined {
  const { vertex, edge } = nearest(place, [part], scale);
  if (vertex) return { kind: "vertex", path: vertex.path, index: vertex.index, place: vertex.place };
  if (!edge) return undefined;
  const [start, end] = (pathsOf(part)[edge.path] ?? []).slice(edge.index, edge.index + 2) as [LngLat, LngLat];
  const middle = midpoint(start, end);
  const at = { path: edge.path, index: edge.index + 1 };
  return pixelsBetween(place, middle, scale) <= REACH
    ? { ...at, kind: "midpoint", place: middle }
    : { ...at, kind: "edge", place: edge.place };
}

function midpoint(a: LngLat, b: LngLat): LngLat {
  return roundPlace([(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]);
}
