import type { LngLat } from "@/lib/geometry/types";
import { fromWallClock, toWallClock } from "@/lib/words/dates";
import { parsePlace } from "@/lib/words/place";

// The public map's query parameters. People read and write these links, so they hold no epoch times.

/** `at=2026-07-04` or `at=2026-07-04T21:00`, on the agency's clock. */
export function readMoment(text: string, timeZone: string): number | null {
  const [date = "", time = ""] = text.split("T");
  return fromWallClock({ date, time }, timeZone);
}

export function writeMoment(moment: number, timeZone: string): string {
  const { date, time } = toWallClock(moment, timeZone);
  return time === "00:00" ? date : `${date}T${time}`;
}

/** `spot=38.889500_-77.035300` */
export const readSpot = (text: string): LngLat | null => parsePlace(text.replace("_", ","));
export const writeSpot = ([longitude, latitude]: LngLat): string => `${latitude.toFixed(6)}_${longitude.toFixed(6)}`;
