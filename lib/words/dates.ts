import { DateTime } from "luxon";
import { FIXED_WORDS, type Words } from "./messages";

const at = (time: number, timeZone: string): DateTime => DateTime.fromMillis(time, { zone: timeZone, locale: "en-US" });

/** Each way to write a time: in the fixed formats, and in a locale. */
const FORMS = {
  date: ["d LLL yyyy", { dateStyle: "medium" }],
  longDate: ["cccc d LLLL yyyy", { dateStyle: "full" }],
  dayAndMonth: ["d LLL", { day: "numeric", month: "short" }],
  weekday: ["ccc", { weekday: "short" }],
  time: ["HH:mm", { timeStyle: "short" }],
  exactTime: ["HH:mm:ss", { timeStyle: "medium" }],
} satisfies Record<string, [string, Intl.DateTimeFormatOptions]>;

/** One part of a time, such as its weekday or its time of day. */
export function formatAs(form: keyof typeof FORMS, time: number, timeZone: string, { locale } = FIXED_WORDS): string {
  const [fixed, options] = FORMS[form];
  if (locale === null) return at(time, timeZone).toFormat(fixed);
  const text = at(time, timeZone).toLocaleString(options, { locale, outputCalendar: "gregory" });
  // Node and browsers differ on the space before "PM", and a page must read the same on both.
  return text.replace(/\s/g, " ");
}

/** "14:05 EST" */
function formatZonedTime(time: number, timeZone: string, words: Words): string {
  // Most locales have no short name for a foreign zone, and a city's signs use its own.
  const inEnglish = at(time, timeZone).toFormat("ZZZZ");
  const isOffset = /^GMT[+-]/.test(inEnglish);
  const zone = isOffset && words.locale ? at(time, timeZone).setLocale(words.locale).toFormat("ZZZZ") : inEnglish;
  return `${formatAs("time", time, timeZone, words)} ${zone}`;
}

/** "21 Dec 2026", or in the United States "Dec 21, 2026". */
export function formatDate(time: number, timeZone: string, words = FIXED_WORDS): string {
  return formatAs("date", time, timeZone, words);
}

/** "21 Dec 2026, 14:05 EST", or in the United States "Dec 21, 2026, 2:05 PM EST". */
export function formatDateTime(time: number, timeZone: string, words = FIXED_WORDS): string {
  return `${formatDate(time, timeZone, words)}, ${formatZonedTime(time, timeZone, words)}`;
}

/** "3 hours ago", "in 2 days" */
export function formatRelative(time: number, now: number): string {
  if (Math.abs(time - now) < 60_000) return "just now";
  return at(time, "utc").toRelative({ base: at(now, "utc") }) ?? "";
}

/** "New York time" */
export function timeZoneName(timeZone: string, { t } = FIXED_WORDS): string {
  if (timeZone === "UTC" || timeZone.startsWith("Etc/")) return timeZone;
  return t("dates.timeZone", { city: timeZone.slice(timeZone.lastIndexOf("/") + 1).replaceAll("_", " ") });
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
export function formatEnd(time: number, timeZone: string, words = FIXED_WORDS): string {
  if (!isMidnight(time, timeZone)) return formatDateTime(time, timeZone, words);
  return words.t("dates.endOfDay", { date: formatDate(time - 1, timeZone, words) });
}

/**
 * Whole days name the last day included: "3 Apr 2027", "3 to 5 Apr 2027", and with no end "from 3 Apr 2027".
 * Other periods have their times: "3 Apr 2027, 17:30 to 22:00 EDT".
 */
export function formatPeriod(start: number, end: number | null, timeZone: string, words = FIXED_WORDS): string {
  const startsAtMidnight = isMidnight(start, timeZone);
  if (end === null)
    return words.t("dates.from", { date: (startsAtMidnight ? formatDate : formatDateTime)(start, timeZone, words) });
  if (startsAtMidnight && isMidnight(end, timeZone) && end > start) return formatDays(start, end - 1, timeZone, words);
  const from = at(start, timeZone);
  const until = at(end, timeZone);
  if (from.hasSame(until, "day") && from.offset === until.offset) {
    return words.t("dates.withinDay", {
      date: formatDate(start, timeZone, words),
      from: formatAs("time", start, timeZone, words),
      until: formatZonedTime(end, timeZone, words),
    });
  }
  if (isMidnight(end, timeZone) && from.hasSame(at(end - 1, timeZone), "day")) {
    const date = formatDate(start, timeZone, words);
    return words.t("dates.untilMidnight", { date, from: formatZonedTime(start, timeZone, words) });
  }
  return words.t("dates.between", {
    from: formatDateTime(start, timeZone, words),
    until: formatEnd(end, timeZone, words),
  });
}

function formatDays(firstDay: number, lastDay: number, timeZone: string, words: Words): string {
  const first = at(firstDay, timeZone);
  const last = at(lastDay, timeZone);
  const until = formatDate(lastDay, timeZone, words);
  if (first.hasSame(last, "day")) return until;
  let from = formatDate(firstDay, timeZone, words);
  // Only the fixed format is known to put the day first, so that the rest can be left out.
  if (words.locale === null && first.hasSame(last, "year"))
    from = first.hasSame(last, "month") ? String(first.day) : formatAs("dayAndMonth", firstDay, timeZone);
  return words.t("dates.between", { from, until });
}

/** "Sat" */
export function formatWeekday(time: number, timeZone: string, words = FIXED_WORDS): string {
  return formatAs("weekday", time, timeZone, words);
}

/** The end of a period that is moved to a new start. It lasts as long by the wall clock, so whole days stay whole. */
export function movedEnd(period: { start: number; end: number }, newStart: number, timeZone: string): number {
  const wall = (time: number): number => at(time, timeZone).setZone("utc", { keepLocalTime: true }).toMillis();
  if (newStart === period.start) return period.end;
  const end = wall(newStart) + wall(period.end) - wall(period.start);
  return at(end, "utc").setZone(timeZone, { keepLocalTime: true }).toMillis();
}
