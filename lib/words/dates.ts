import { DateTime } from "luxon";

// One fixed locale, so that the server and every browser write a date alike.
const at = (time: number, timeZone: string): DateTime => DateTime.fromMillis(time, { zone: timeZone, locale: "en-US" });

/** "21 Dec 2026" */
export function formatDate(time: number, timeZone: string): string {
  return at(time, timeZone).toFormat("d LLL yyyy");
}

/** "21 Dec 2026, 14:05 EST" */
export function formatDateTime(time: number, timeZone: string): string {
  return at(time, timeZone).toFormat("d LLL yyyy, HH:mm ZZZZ");
}

/** "3 hours ago", "in 2 days" */
export function formatRelative(time: number, now: number): string {
  if (Math.abs(time - now) < 60_000) return "just now";
  return at(time, "utc").toRelative({ base: at(now, "utc") }) ?? "";
}

/** "New York time" */
export function timeZoneName(timeZone: string): string {
  if (timeZone === "UTC" || timeZone.startsWith("Etc/")) return timeZone;
  return `${timeZone.slice(timeZone.lastIndexOf("/") + 1).replaceAll("_", " ")} time`;
}

/** What a calendar and a clock show: "2026-12-21" and "14:05". */
export interface WallClock {
  date: string;
  time: string;
}

export function toWallClock(time: number, timeZone: string): WallClock {
  const local = at(time, timeZone);
  return { date: local.toFormat("yyyy-LL-dd"), time: local.toFormat("HH:mm") };
}

/** Null unless the date is whole. No time means midnight; a time that the clocks skip moves forward. */
export function fromWallClock({ date, time }: WallClock, timeZone: string): number | null {
  if (!/^[1-9]\d{3}-\d\d-\d\d$/.test(date)) return null;
  const local = DateTime.fromISO(`${date}T${time || "00:00"}`, { zone: timeZone });
  return local.isValid ? local.toMillis() : null;
}
