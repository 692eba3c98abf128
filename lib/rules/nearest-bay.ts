import type { Geometry } from "geojson";
import { metresBetween } from "@/lib/geometry/measure";
import { partsOf, pathsOf } from "@/lib/geometry/parts";
import type { LngLat } from "@/lib/geometry/types";
import type { OutcomeMap } from "./outcome-map";

const POINTS = ["north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"] as const;

export interface NearestBay<Zone> {
  zone: Zone;
  /** The nearest place on its border. */
  place: LngLat;
  /** In a straight line. */
  metres: number;
  direction: (typeof POINTS)[number];
}

type Offset = [east: number, north: number];

/** The place on a segment that is nearest to the origin. */
function nearestOn([x1, y1]: Offset, [x2, y2]: Offset): Offset {
  const [dx, dy] = [x2 - x1, y2 - y1];
  const along = Math.min(1, Math.max(0, -(x1 * dx + y1 * dy) / (dx * dx + dy * dy || 1)));
  return [x1 + along * dx, y1 + along * dy];
}

/** The nearest zone in which the rule map allows parking. A bay that is closed, or under another policy's ban, is not one. */
export function nearestBay<Zone extends { id: string; outline: Geometry | null }>(
  map: Pick<OutcomeMap, "zones">,
  zones: Zone[],
  from: LngLat,
): NearestBay<Zone> | undefined {
  const open = new Set(map.zones.flatMap(({ outcomes, ids }) => (outcomes.includes("parking-allowed") ? ids : [])));
  // Within a city, degrees that are squeezed by the latitude rank distances as the ellipsoid does.
  const squeeze = Math.cos((from[1] * Math.PI) / 180);
  let best: { zone: Zone; offset: Offset; distance: number } | undefined;
  for (const zone of zones.filter(({ id }) => open.has(id))) {
    for (const path of partsOf(zone.outline).flatMap(pathsOf)) {
      const offsets = (path as LngLat[]).map(([x, y]): Offset => [(x - from[0]) * squeeze, y - from[1]]);
      for (const [index, corner] of offsets.entries()) {
        const offset = nearestOn(corner, offsets[index + 1] ?? corner);
        const distance = Math.hypot(...offset);
        if (distance < (best?.distance ?? Infinity)) best = { zone, offset, distance };
      }
    }
  }
  if (!best) return undefined;
  const [east, north] = best.offset;
  const place: LngLat = [from[0] + east / squeeze, from[1] + north];
  const direction = POINTS.at(Math.round(Math.atan2(east, north) / (Math.PI / 4))) ?? "north";
  return { zone: best.zone, place, metres: metresBetween(from, place), direction };
}
