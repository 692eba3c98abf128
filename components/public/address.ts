import type { LngLat } from "@/lib/geometry/types";
import { fromWallClock, toWallClock } from "@/lib/words/dates";
import { parsePlace } from "@/lib/words/place";
import type { TimeZone } from "@/lib/words/time-zones";

// The public pages' query parameters. People read and write these links, so they hold no epoch times.

// A plus sign that was not escaped in the address arrives as a space.
const MOMENT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?)(Z|[-+ ]\d\d:\d\d)?)?$/;

/** `at=2026-07-04` or `at=2026-07-04T21:00`, on the agency's clock unless it has an offset. Null unless all of it is read. */
export function readMoment(text: string, timeZone: TimeZone): number | null {
  const [, date = "", time = "", offset] = MOMENT.exec(text) ?? [];
  const moment = fromWallClock({ date, time }, timeZone);
  if (moment === null || !offset) return moment;
  return Date.parse(`${date}T${time}${offset.replace(" ", "+")}`) || null;
}

/** Whether `at` says something that is neither a moment nor now. */
export function isMistypedMoment(text: string, timeZone: TimeZone): boolean {
  return text !== "" && text !== "now" && readMoment(text, timeZone) === null;
}

export function writeMoment(moment: number, timeZone: TimeZone): string {
  const { date, time } = toWallClock(moment, timeZone);
  return time === "00:00" ? date : `${date}T${time}`;
}

/** A date as the map's feeds take it. Null is now. */
export const dateQuery = (at: number | null): string => (at === null ? "now" : String(Math.max(at, 0)));

/** The feed of the rule map. An empty jurisdiction is all of them. */
export function ruleMapPath(at: number | null, jurisdiction: string): string {
  return `/map/rules.json?${new URLSearchParams({ at: dateQuery(at), ...(jurisdiction && { jurisdiction }) })}`;
}

/** The feed of what is closed, in force and coming. An empty jurisdiction is all of them. */
export function overviewPath(at: number | null, language: string, jurisdiction: string): string {
  const query = new URLSearchParams({ at: dateQuery(at), lang: language, ...(jurisdiction && { jurisdiction }) });
  return `/map/policies.json?${query}`;
}

/** `spot=38.889500_-77.035300` */
export const readSpot = (text: string): LngLat | null => parsePlace(text.replace("_", ","));
export const writeSpot = ([longitude, latitude]: LngLat): string => `${latitude.toFixed(6)}_${longitude.toFixed(6)}`;
