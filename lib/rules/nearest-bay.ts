import type { Geometry } from "geojson";
import { nearestAlong } from "@/lib/geometry/border-tree";
import { metresBetween } from "@/lib/geometry/measure";
import { partsOf, pathsOf } from "@/lib/geometry/parts";
import type { LngLat } from "@/lib/geometry/types";
import type { HiredVehicle } from "./bays";
import type { OutcomeMap } from "./outcome-map";

const POINTS = ["north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"] as const;

export interface NearestBay<Zone> {
  zone: Zone;
  /** Those for which it is the nearest. */
  vehicles: HiredVehicle[];
  /** The nearest place on its border. */
  place: LngLat;
  /** In a straight line. */
  metres: number;
  direction: (typeof POINTS)[number];
}

type Offset = [east: number, north: number];

/** The place on a segment that is nearest to the origin. */
function nearestOn([x1, y1]: Offset, [x2, y2]: Offset): Offset {
  const dx = x2 - x1;
  const dy = y2 - y1;
  const along = nearestAlong(x1, y1, dx, dy);
  return [x1 + along * dx, y1 + along * dy];
}

interface Outlined {
  id: string;
  type?: string | null;
  outline: Geometry | null;
}

/** Within a city, degrees that are squeezed by the latitude rank distances as the ellipsoid does. */
const squeezeAt = ([, latitude]: LngLat): number => Math.cos((latitude * Math.PI) / 180);

/** From a place to the nearest on a zone's border. Undefined for a zone with no outline. */
function offsetTo({ outline }: Outlined, from: LngLat): Offset | undefined {
  const squeeze = squeezeAt(from);
  let best: Offset | undefined;
  for (const path of partsOf(outline).flatMap(pathsOf)) {
    const offsets = (path as LngLat[]).map(([x, y]): Offset => [(x - from[0]) * squeeze, y - from[1]]);
    for (const [index, corner] of offsets.entries()) {
      const offset = nearestOn(corner, offsets[index + 1] ?? corner);
      if (!best || Math.hypot(...offset) < Math.hypot(...best)) best = offset;
    }
  }
  return best;
}

/**
 * For some vehicles, the nearest bay in which the evaluator lets each park, the nearest first. A bay that is closed,
 * under another policy's ban or for other vehicles is not one. A stop that has only a time limit is.
 */
export function nearestBays<Zone extends Outlined>(
  map: Pick<OutcomeMap, "zones">,
  zones: Zone[],
  from: LngLat,
  wanted: HiredVehicle[],
): NearestBay<Zone>[] {
  const parkingIn = new Map(map.zones.flatMap(({ parking, ids }) => (parking ? ids.map((id) => [id, parking]) : [])));
  const bays = zones.flatMap((zone) => {
    const parking = parkingIn.get(zone.id);
    const offset = parking && (parking.isBay || zone.type === "stop") && offsetTo(zone, from);
    return offset ? [{ zone, offset, distance: Math.hypot(...offset), openTo: parking.openTo }] : [];
  });
  const unplaced = new Set(wanted);
  const found: NearestBay<Zone>[] = [];
  for (const { zone, offset, openTo } of bays.sort((one, other) => one.distance - other.distance)) {
    const vehicles = openTo.filter((vehicle) => unplaced.has(vehicle));
    if (vehicles.length === 0) continue;
    for (const vehicle of vehicles) unplaced.delete(vehicle);
    const [east, north] = offset;
    const place: LngLat = [from[0] + east / squeezeAt(from), from[1] + north];
    const direction = POINTS.at(Math.round(Math.atan2(east, north) / (Math.PI / 4))) ?? "north";
    found.push({ zone, vehicles, place, metres: metresBetween(from, place), direction });
  }
  return found;
}
