import { faceFinder } from "@/lib/geometry/find-faces";
import { borderFinder } from "@/lib/geometry/nearest-border";
import type { Partition } from "@/lib/geometry/partition";
import type { LngLat } from "@/lib/geometry/types";
import type { BayCounts } from "./reading";

/**
 * Counts each vehicle in one bay at most. A bay is narrower than the error of a position, so a vehicle that is in none
 * counts in the nearest within the tolerance.
 */
export function countBays(
  cut: Partition,
  bayIds: string[],
  places: LngLat[],
  toleranceMetres: number,
  before: BayCounts,
): BayCounts {
  const counts: BayCounts = Object.fromEntries(Object.keys(before).map((id) => [id, 0]));
  if (bayIds.length === 0) return counts;
  const bays = new Set(bayIds);
  const bayOfFace = cut.faces.map((zoneIds) => zoneIds.find((id) => bays.has(id)));
  const facesAt = faceFinder(cut);
  const bayAt = (place: LngLat): string | undefined =>
    [facesAt(place)]
      .flat()
      .map((face) => bayOfFace[face])
      .find((id) => id !== undefined);
  const nearestBorder = borderFinder(cut, ({ left, right }) => bayOfFace[left] !== bayOfFace[right]);
  const bayNear = (place: LngLat): string | undefined => {
    const border = nearestBorder(place);
    return border && border.metres <= toleranceMetres ? bayAt(border.place) : undefined;
  };
  for (const place of places) {
    const id = bayAt(place) ?? bayNear(place);
    if (id) counts[id] = (counts[id] ?? 0) + 1;
  }
  return counts;
}
