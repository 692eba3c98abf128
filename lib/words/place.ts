import type { LngLat } from "@/lib/geometry/types";

export type AxisOrder = "lat-lng" | "lng-lat";

const NUMBER = String.raw`\d+(?:\.\d+)?`;
const ANGLE = String.raw`([-+]?${NUMBER})(?:\s*°(?:\s*(${NUMBER})\s*['′’](?:\s*(${NUMBER})\s*["″”])?)?)?(?:\s*([NSEW]))?`;
const PAIR = new RegExp(String.raw`^[([]?\s*${ANGLE}[\s,;]+${ANGLE}\s*[)\]]?,?$`, "i");
const LONGEST_PAIR = 100;

function degreesOf([whole = "", minutes = "0", seconds = "0", side = ""]: (string | undefined)[]): number {
  const size = Math.abs(Number(whole)) + Number(minutes) / 60 + Number(seconds) / 3600;
  return whole.startsWith("-") || /[SW]/i.test(side) ? -size : size;
}

/** Reads "38.8895, -77.0353" or 38°53'22"N 77°02'07"W. Compass letters overrule the order. Null if it is no place. */
export function parsePlace(text: string, order: AxisOrder = "lat-lng"): LngLat | null {
  const match = text.length <= LONGEST_PAIR && PAIR.exec(text.trim().replaceAll("−", "-"));
  if (!match) return null;
  const first = degreesOf(match.slice(1, 5));
  const second = degreesOf(match.slice(5, 9));
  const latitudeFirst = match[4] ? /[NS]/i.test(match[4]) : order === "lat-lng";
  const place: LngLat = latitudeFirst ? [second, first] : [first, second];
  return Math.abs(place[0]) <= 180 && Math.abs(place[1]) <= 90 ? place : null;
}

/** With every stored decimal, so that it reads back as the same place. */
export function spellPlace([longitude, latitude]: LngLat): string {
  // A plain number would print the smallest values with an exponent.
  return [latitude, longitude].map((degrees) => degrees.toFixed(7).replace(/\.?0+$/, "")).join(", ");
}
