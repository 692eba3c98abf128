import { HOUR } from "@/lib/clock";
import type { FeedVehicle } from "@/lib/formats/gbfs-vehicles";
import { metresBetween } from "@/lib/geometry/measure";
import { isSamePlace } from "@/lib/geometry/parts";
import type { Parked, Reading } from "./reading";

/** A parked vehicle's position wanders by about this much. */
const DRIFT_METRES = 25;
/** After a longer gap, a vehicle that keeps its id, as in GBFS 1.x, may well have left and come back. */
const LONGEST_GAP = 2 * HOUR;
/** No fleet goes on trips all at once, so a feed that keeps fewer of its ids than this has renamed its vehicles. */
const LEAST_KEPT_SHARE = 0.1;

function hasStayed({ place: from }: Parked, { place: to }: FeedVehicle): boolean {
  if (!from || !to) return from === to;
  return isSamePlace(from, to) || metresBetween(from, to) <= DRIFT_METRES;
}

/** For each vehicle, what the last reading knew of it, if it has the same id and has not moved. */
export function follow(
  vehicles: FeedVehicle[],
  last: Reading | null,
  at: number,
): { earlier: (Parked | undefined)[]; followedSince: number } {
  if (!last || at < last.at || at - last.at > LONGEST_GAP) return { earlier: [], followedSince: at };
  const byId = new Map(last.vehicles.filter(({ id }) => id !== "").map((parked) => [parked.id, parked]));
  const kept = vehicles.filter(({ id }) => byId.has(id)).length;
  const keepsIds = kept >= LEAST_KEPT_SHARE * Math.min(vehicles.length, last.vehicles.length);
  const earlier = vehicles.map((vehicle) => {
    const parked = byId.get(vehicle.id);
    return parked && hasStayed(parked, vehicle) ? parked : undefined;
  });
  return { earlier, followedSince: keepsIds ? last.followedSince : at };
}
