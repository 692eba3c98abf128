import { DateTime } from "luxon";
import { FIXED_WORDS, type Words } from "./messages";
import { type TimeZone, timeZoneAt, timeZoneChanges, timeZonesInForce } from "./time-zones";

const at = (time: number, timeZone: TimeZone): DateTime =>
  DateTime.fromMillis(time, { zone: timeZoneAt(timeZone, time), locale: "en-US" });

/** Each way to write a time: in the fixed formats, and in a locale. */
const FORMS = {
  date: ["d LLL yyyy", { dateStyle: "medium" }],
  longDate: ["cccc d LLLL yyyy", { dateStyle: "full" }],
  dayAndMonth: ["d LLL", { day: "numeric", month: "short" }],
  month: ["LLLL yyyy", { month: "long", year: "numeric" }],
  weekday: ["ccc", { weekday: "short" }],
  time: ["HH:mm", { timeStyle: "short" }],
  exactTime: ["HH:mm:ss", { timeStyle: "medium" }],
} satisfies Record<string, [string, Intl.DateTimeFormatOptions]>;

/** One part of a time, such as its weekday or its time of day. */
export function formatAs(form: keyof typeof FORMS, time: number, timeZone: TimeZone, { locale } = FIXED_WORDS): string {
  const [fixed, options] = FORMS[form];
  if (locale === null) return at(time, timeZone).toFormat(fixed);
  const text = at(time, timeZone).toLocaleString(options, { locale, outputCalendar: "gregory" });
  // Node and browsers differ on the space before "PM", and a page must read the same on both.
  return text.replace(/\s/g, " ");
}

// Luxon makes a formatter for each name that it is asked for, which takes longer than all the rest of a sentence.
const zoneFormats = new Map<string, Intl.DateTimeFormat>();

export function shortZoneName(time: number, timeZone: string, locale: string): string {
  const key = `${locale} ${timeZone}`;
  const format = zoneFormats.get(key) ?? new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: "short" });
  zoneFormats.set(key, format);
  return format.formatToParts(time).find(({ type }) => type === "timeZoneName")?.value ?? timeZone;
}

/** "14:05 EST" */
function formatZonedTime(time: number, timeZone: TimeZone, words: Words): string {
  if (!at(time, timeZone).isValid) return formatAs("time", time, timeZone, words);
  // Most locales have no short name for a foreign zone, and a city's signs use its own.
  const inEnglish = shortZoneName(time, timeZoneAt(timeZone, time), "en-US");
  const isOffset = /^GMT[+-]/.test(inEnglish);
  const zone = isOffset && words.locale ? shortZoneName(time, timeZoneAt(timeZone, time), words.locale) : inEnglish;
  return `${formatAs("time", time, timeZone, words)} ${zone}`;
}

/** "21 Dec 2026", or in the United States "Dec 21, 2026". */
export function formatDate(time: number, timeZone: TimeZone, words = FIXED_WORDS): string {
  return formatAs("date", time, timeZone, words);
}

/** "21 Dec 2026, 14:05 EST", or in the United States "Dec 21, 2026, 2:05 PM EST". */
export function formatDateTime(time: number, timeZone: TimeZone, words = FIXED_WORDS): string {
  return `${formatDate(time, timeZone, words)}, ${formatZonedTime(time, timeZone, words)}`;
}

/** "2026-12-21T14:05:00.000-05:00" */
export function formatIso(time: number, timeZone: TimeZone): string | null {
  return at(time, timeZone).toISO();
}

/** "3 hours ago", "in 2 days" */
export function formatRelative(time: number, now: number): string {
  if (Math.abs(time - now) < 60_000) return "just now";
  return at(time, "utc").toRelative({ base: at(now, "utc") }) ?? "";
}

/** "New York time", or "local time" for an agency that has more than one zone in its history. */
export function timeZoneName(timeZone: TimeZone, { t } = FIXED_WORDS): string {
  const [zone, ...others] = timeZonesInForce(timeZone);
  if (zone === undefined || others.length > 0) return t("dates.localTime");
  if (zone === "UTC" || zone.startsWith("Etc/")) return zone;
  return t("dates.timeZone", { city: zone.slice(zone.lastIndexOf("/") + 1).replaceAll("_", " ") });
}

/** The zone in force and those planned, by their IANA names: "Europe/Rome, and from 1 Jan 2027, 00:00 GMT+1 in UTC". */
export function describeTimeZones(timeZone: TimeZone, now: number, words = FIXED_WORDS): string {
  const planned = timeZoneChanges(timeZone).filter((change) => change.at > now);
  const phrases = planned.map(
    (change) => `from ${formatTimeZoneChange(change.at, timeZone, words)} in ${change.timeZone}`,
  );
  return [timeZoneAt(timeZone, now), ...phrases].join(", and ");
}

/** The date of a change of zone, on the clock that it replaces, which is the one that staff chose it by. */
export function formatTimeZoneChange(time: number, timeZone: TimeZone, words = FIXED_WORDS): string {
  return formatDateTime(time, timeZoneAt(timeZone, time - 1), words);
}

/** What a calendar and a clock show: "2026-12-21" and "14:05". */
export interface WallClock {
  date: string;
  time: string;
}

export function toWallClock(time: number, timeZone: TimeZone): WallClock {
  const local = at(time, timeZone);
  return { date: local.toFormat("yyyy-LL-dd"), time: local.toFormat("HH:mm") };
}

/** Null unless the date is whole. No time means midnight; a time that the clocks skip moves forward. */
export function fromWallClock({ date, time }: WallClock, timeZone: TimeZone): number | null {
  if (!/^[1-9]\d{3}-\d\d-\d\d$/.test(date)) return null;
  const local = DateTime.fromISO(`${date}T${time || "00:00"}`, { zone: "utc" });
  return local.isValid ? whenClocksShow(local, timeZone) : null;
}

/** The first instant at which the clocks show what `local` does. A change of zone repeats or skips times as summer time does. */
export function whenClocksShow(local: DateTime, timeZone: TimeZone): number {
  const readIn = (zone: string): number => {
    const twins = DateTime.fromObject(local.toObject(), { zone }).getPossibleOffsets();
    return Math.min(...twins.map((twin) => twin.toMillis()));
  };
  const readings = timeZonesInForce(timeZone).map((zone) => ({ zone, time: readIn(zone) }));
  const exact = readings.find(({ zone, time }) => timeZoneAt(timeZone, time) === zone);
  // A skipped time is read in the zone that was in force just before it.
  return exact?.time ?? readIn(timeZoneAt(timeZone, Math.min(...readings.map(({ time }) => time))));
}

/** As `fromWallClock`, but a date with no time includes that whole day, so it means the midnight after it. */
export function endFromWallClock(clock: WallClock, timeZone: TimeZone): number | null {
  const time = fromWallClock(clock, timeZone);
  if (time === null || clock.time) return time;
  return whenClocksShow(DateTime.fromISO(clock.date, { zone: "utc" }).plus({ days: 1 }), timeZone);
}

/** The inverse of `endFromWallClock`: an end at midnight is shown as the last day it includes, with no time. */
export function endToWallClock(time: number, timeZone: TimeZone): WallClock {
  if (!isMidnight(time, timeZone)) return toWallClock(time, timeZone);
  return { date: dayOf(time - 1, timeZone), time: "" };
}

/** Where the clocks skip midnight, the first moment of the day counts as it. */
export function isMidnight(time: number, timeZone: TimeZone): boolean {
  return at(time, timeZone).day !== at(time - 1, timeZone).day;
}

/** To follow "until" or "at": "the end of 5 Apr 2027" for the midnight after that day, else "5 Apr 2027, 22:00 EDT". */
export function formatEnd(time: number, timeZone: TimeZone, words = FIXED_WORDS): string {
  if (!isMidnight(time, timeZone)) return formatDateTime(time, timeZone, words);
  return words.t("dates.endOfDay", { date: formatDate(time - 1, timeZone, words) });
}

/** To follow an English verb such as "stops": "at the end of 5 Apr 2027", or "on 5 Apr 2027, 22:00 EDT". */
export function endingWords(time: number, timeZone: TimeZone, words = FIXED_WORDS): string {
  return `${isMidnight(time, timeZone) ? "at" : "on"} ${formatEnd(time, timeZone, words)}`;
}

/**
 * Whole days name the last day included: "3 Apr 2027", "3 to 5 Apr 2027", and with no end "from 3 Apr 2027".
 * Other periods have their times: "3 Apr 2027, 17:30 to 22:00 EDT", "3 Apr 2027, 17:30 EDT through 5 Apr 2027".
 */
export function formatPeriod(start: number, end: number | null, timeZone: TimeZone, words = FIXED_WORDS): string {
  const startsAtMidnight = isMidnight(start, timeZone);
  if (end === null)
    return words.t("dates.from", { date: (startsAtMidnight ? formatDate : formatDateTime)(start, timeZone, words) });
  if (startsAtMidnight && isMidnight(end, timeZone) && end > start) return formatDays(start, end - 1, timeZone, words);
  if (start < end && end - start < 60_000)
    return words.t("dates.underAMinute", { date: formatDateTime(start, timeZone, words) });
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
  const opening = formatDateTime(start, timeZone, words);
  return isMidnight(end, timeZone)
    ? words.t("dates.through", { from: opening, until: formatDate(end - 1, timeZone, words) })
    : words.t("dates.between", { from: opening, until: formatDateTime(end, timeZone, words) });
}

function formatDays(firstDay: number, lastDay: number, timeZone: TimeZone, words: Words): string {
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
export function formatWeekday(time: number, timeZone: TimeZone, words = FIXED_WORDS): string {
  return formatAs("weekday", time, timeZone, words);
}

/** The end of a period that is moved to a new start. It lasts as long by the wall clock, so whole days stay whole. */
export function movedEnd(period: { start: number; end: number }, newStart: number, timeZone: TimeZone): number {
  const wall = (time: number): number => at(time, timeZone).setZone("utc", { keepLocalTime: true }).toMillis();
  if (newStart === period.start) return period.end;
  const end = wall(newStart) + wall(period.end) - wall(period.start);
  return whenClocksShow(at(end, "utc"), timeZone);
}

/** The date on the agency's calendar, such as 2027-04-03. */
export function dayOf(time: number, timeZone: TimeZone): string {
  return toWallClock(time, timeZone).date;
}

export function addDays(date: string, days: number): string {
  return DateTime.fromISO(date, { zone: "utc" }).plus({ days }).toFormat("yyyy-LL-dd");
}
