import inPolygon from "@turf/boolean-point-in-polygon";
import type { Polygon, Position } from "geojson";
import { centreOf } from "./measure";
import type { Bounds, LngLat } from "./types";

/** Whether a box lies inside a polygon, clear of its border and of its holes. */
export function holdsBox(polygon: Polygon, box: Bounds): boolean {
  return !polygon.coordinates.some((ring) => ringMeetsBox(ring, box)) && inPolygon(centreOf(box), polygon);
}

/** Whether a box and a polygon share any place, if only on their borders. */
export function polygonMeetsBox(polygon: Polygon, box: Bounds): boolean {
  return polygon.coordinates.some((ring) => ringMeetsBox(ring, box)) || inPolygon(centreOf(box), polygon);
}

function ringMeetsBox(ring: Position[], box: Bounds): boolean {
  return ring.some((corner, index) => edgeMeetsBox(corner as LngLat, (ring[index + 1] ?? ring[0]) as LngLat, box));
}

export function edgeMeetsBox(from: LngLat, to: LngLat, [west, south, east, north]: Bounds): boolean {
  if (Math.max(from[0], to[0]) < west || Math.min(from[0], to[0]) > east) return false;
  if (Math.max(from[1], to[1]) < south || Math.min(from[1], to[1]) > north) return false;
  const sideOf = (x: number, y: number): number =>
    Math.sign((to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0]));
  return Math.abs(sideOf(west, south) + sideOf(east, south) + sideOf(east, north) + sideOf(west, north)) < 4;
}
