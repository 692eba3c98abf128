import type { Bounds } from "@/lib/geometry/types";
import type { XY } from "../positions";

/** Data this far outside the agency's area is probably misplaced. */
export const FAR_KILOMETRES = 100;

const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** Along the globe, to the nearest edge of the bounds; 0 inside them. */
export function kilometresOutside([longitude, latitude]: XY, [west, south, east, north]: Bounds): number {
  const nearLongitude = Math.min(Math.max(longitude, west), east);
  const nearLatitude = Math.min(Math.max(latitude, south), north);
  const haversine =
    Math.sin(radians(latitude - nearLatitude) / 2) ** 2 +
    Math.cos(radians(latitude)) *
      Math.cos(radians(nearLatitude)) *
      Math.sin(radians(longitude - nearLongitude) / 2) ** 2;
  return 2 * 6371 * Math.asin(Math.sqrt(Math.min(haversine, 1)));
}
