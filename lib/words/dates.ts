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

/** As `fromWallClock`, but a date with no time includes that whole day, so it means the midnight after it. */
export function endFromWallClock(clock: WallClock, timeZone: string): number | null {
  const time = fromWallClock(clock, timeZone);
  if (time === null || clock.time) return time;
  return at(time, timeZone).endOf("day").toMillis() + 1;
}

/** The inverse of `endFromWallClock`: an end at midnight is shown as the last day it includes, with no time. */
export function endToWallClock(time: number, timeZone: string): WallClock {
  if (!isMidnight(time, timeZone)) return toWallClock(time, timeZone);
  return { date: toWallClock(time - 1, timeZone).date, time: "" };
}

/** Where the clocks skip midnight, the first moment of the day counts as it. */
function isMidnight(time: number, timeZone: string): boolean {
  return at(time, timeZone).day !== at(time - 1, timeZone).day;
}

/** To follow "until" or "at": "the end of 5 Apr 2027" for the midnight after that day, else "5 Apr 2027, 22:00 EDT". */
export function formatEnd(time: number, timeZone: string): string {
  return isMidnight(time, timeZone) ? `the end of ${formatDate(time - 1, timeZone)}` : formatDateTime(time, timeZone);
}

/**
 * Whole days name the last day included: "3 Apr 2027", "3 to 5 Apr 2027", and with no end "from 3 Apr 2027".
 * Other periods have their times: "3 Apr 2027, 17:30 to 22:00 EDT".
 */
export function formatPeriod(start: number, end: number | null, timeZone: string): string {
  const startsAtMidnight = isMidnight(start, timeZone);
  if (end === null) return `from ${(startsAtMidnight ? formatDate : formatDateTime)(start, timeZone)}`;
  if (startsAtMidnight && isMidnight(end, timeZone) && end > start) return formatDays(start, end - 1, timeZone);
  const from = at(start, timeZone);
  const until = at(end, timeZone);
  if (from.hasSame(until, "day") && from.offset === until.offset)
    return `${from.toFormat("d LLL yyyy, HH:mm")} to ${until.toFormat("HH:mm ZZZZ")}`;
  return `${formatDateTime(start, timeZone)} to ${formatEnd(end, timeZone)}`;
}

function formatDays(firstDay: number, lastDay: number, timeZone: string): string {
  const first = at(firstDay, timeZone);
  const last = at(lastDay, timeZone);
  const lastInFull = formatDate(lastDay, timeZone);
  if (first.hasSame(last, "day")) return lastInFull;
  if (first.hasSame(last, "month")) return `${first.day} to ${lastInFull}`;
  if (first.hasSame(last, "year")) return `${first.toFormat("d LLL")} to ${lastInFull}`;
  return `${formatDate(firstDay, timeZone)} to ${lastInFull}`;
}

/** "Sat" */
export function formatWeekday(time: number, timeZone: string): string {
  return at(time, timeZone).toFormat("ccc");
}

/** The end of a period that is moved to a new start. It lasts as long by the wall clock, so whole days stay whole. */
export function movedEnd(period: { start: number; end: number }, newStart: number, timeZone: string): number {
  const wall = (time: number): number => at(time, timeZone).setZone("utc", { keepLocalTime: true }).toMillis();
  if (newStart === period.start) return period.end;
  const end = wall(newStart) + wall(period.end) - wall(period.start);
  return at(end, "utc").setZone(timeZone, { keepLocalTime: true }).toMillis();
}
