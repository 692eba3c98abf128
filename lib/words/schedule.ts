import { DateTime } from "luxon";
import { DAY, HOUR } from "@/lib/clock";
import { addDays, dayOf, formatDate, formatPeriod, fromWallClock } from "./dates";
import { type FixtureList, type ListedDate, readFixtureList, wholeDays } from "./fixture-list";
import { FIXED_WORDS, type Words } from "./messages";
import type { DateOrder } from "./read-date";
import type { TimeZone } from "./time-zones";

export const MAX_DATES = 400;
export const MOST_HOURS_AROUND = 72;

/** One of a policy's several dates, as the API takes it. */
export interface DateRange {
  start_date: number;
  end_date: number;
}

/** Dates are written as "2027-04-03", and are empty until they are given. */
export interface Repeat {
  every: "week" | "year";
  first: string;
  /** The last day on which a repeat may start. */
  until: string;
  /** How many days each repeat lasts. */
  days: number;
  /** The starts of the repeats that were removed from the list. */
  skipped: number[];
}

export interface Hours {
  /** "same" uses `from` and `until`; "listed" uses each date's own time, widened by `before` and `after` hours. */
  kind: "whole-day" | "same" | "listed";
  from: string;
  until: string;
  before: number;
  after: number;
}

/** What staff have filled in under "when". Every kind keeps its answers while another is chosen. */
export interface Schedule {
  /**
   * "now", "once" and "named" have a plain start and end, which the form keeps itself. "all" is a new version for the
   * coming dates of a policy that has several.
   */
  kind: "now" | "once" | "several" | "repeat" | "named" | "all";
  /** For "named". */
  datesId: string | null;
  /** For "all": the dates before this stay as they are. */
  from: number | null;
  picked: ListedDate[];
  pasted: string;
  order: DateOrder | null;
  repeat: Repeat;
  /** Null until staff choose, so that the hours can follow what is pasted. */
  hours: Hours | null;
}

export interface ExpandedSchedule {
  /** Sorted. They are fit to send only when there is no `problem`. */
  dates: DateRange[];
  past: DateRange[];
  overlapping: DateRange[];
  problem: string | null;
  hours: Hours;
  /** Some date came with a time, so the hours can be set around it. */
  hasTimes: boolean;
  list: FixtureList;
}

export interface ScheduleContext {
  /** The soonest that anything published now can start. */
  earliest: number;
  timeZone: TimeZone;
  /** How a problem writes its dates. */
  words?: Words;
}

/** An empty schedule, or one that holds these dates exactly. */
export function newSchedule(kind: Schedule["kind"], saved: DateRange[] = [], timeZone: TimeZone = "UTC"): Schedule {
  const picked = saved.map(({ start_date: start, end_date: end }) => {
    const days = wholeDays(dayOf(start, timeZone), dayOf(end - 1, timeZone), timeZone);
    return { start, end, hasTime: days.start !== start || days.end !== end };
  });
  const repeat: Repeat = { every: "week", first: "", until: "", days: 1, skipped: [] };
  return { kind, datesId: null, from: null, picked, pasted: "", order: null, repeat, hours: null };
}

/** The dates that a list or a repeat comes to. Null for any other schedule. */
export function expandSchedule(schedule: Schedule, context: ScheduleContext): ExpandedSchedule | null {
  if (schedule.kind !== "several" && schedule.kind !== "repeat") return null;
  const { earliest, timeZone } = context;
  const isRepeat = schedule.kind === "repeat";
  const list = readFixtureList(isRepeat ? "" : schedule.pasted, {
    now: earliest,
    timeZone,
    order: schedule.order,
    locale: context.words?.locale,
  });
  const listed = isRepeat ? repeatDates(schedule.repeat, timeZone) : [...schedule.picked, ...list.dates];
  const hours = hoursFor(listed, schedule.hours);
  const ranges = listed.map((date) => withHours(date, hours, timeZone));
  const dates = [...new Map(ranges.map((range) => [rangeKey(range), range])).values()].sort(
    (one, other) => one.start_date - other.start_date,
  );
  const past = dates.filter((date) => date.end_date <= earliest);
  const overlapping = dates.filter((date, index) => date.start_date < (dates[index - 1]?.end_date ?? -Infinity));
  const expanded = { dates, past, overlapping, hours, list, hasTimes: listed.some((date) => date.hasTime) };
  return { ...expanded, problem: unanswered(schedule, expanded) ?? faultIn(expanded, context) };
}

export const rangeKey = (range: DateRange): string => `${range.start_date}-${range.end_date}`;

/** The form's date fields accept years up to 9999, and a repeat may last into the year after its start. */
const isDay = (date: string): boolean => fromWallClock({ date, time: "" }, "UTC") !== null && date < "9998";

/**
 * Each repeat is counted from the first, so 29 February falls on the 28th in other years and returns in a leap year.
 * The list stops just past the limit, since a mistyped end can be thousands of years away.
 */
function repeatDates({ every, first, until, days, skipped }: Repeat, timeZone: TimeZone): ListedDate[] {
  if (!isDay(first) || !isDay(until)) return [];
  const firstDay = DateTime.fromISO(first, { zone: "utc" });
  const dates: ListedDate[] = [];
  for (let count = 0; dates.length <= MAX_DATES; count++) {
    const day = firstDay.plus({ [every]: count }).toFormat("yyyy-LL-dd");
    if (day > until) break;
    const date = wholeDays(day, addDays(day, days - 1), timeZone);
    if (!skipped.includes(date.start)) dates.push(date);
  }
  return dates;
}

/** Until staff choose, times that all have an end are taken as they are, and any other date is a whole day. */
function hoursFor(listed: ListedDate[], chosen: Hours | null): Hours {
  const timed = listed.filter((date) => date.hasTime);
  if (chosen) return chosen.kind === "listed" && timed.length === 0 ? { ...chosen, kind: "whole-day" } : chosen;
  if (timed.length > 0 && timed.every((date) => date.end > date.start))
    return { kind: "listed", from: "", until: "", before: 0, after: 0 };
  return { kind: "whole-day", from: "", until: "", before: 2, after: 3 };
}

function withHours(date: ListedDate, hours: Hours, timeZone: TimeZone): DateRange {
  if (hours.kind === "listed" && date.hasTime)
    return {
      start_date: date.start - Math.round(hours.before * HOUR),
      end_date: date.end + Math.round(hours.after * HOUR),
    };
  const first = dayOf(date.start, timeZone);
  // An evening that runs past midnight belongs to the day on which it starts.
  const last = date.hasTime && date.end - date.start < DAY ? first : dayOf(date.end - 1, timeZone);
  const days = wholeDays(first, last, timeZone);
  if (hours.kind !== "same" || !hours.from || !hours.until) return { start_date: days.start, end_date: days.end };
  const endDay = hours.until <= hours.from ? addDays(last, 1) : last;
  return {
    start_date: fromWallClock({ date: first, time: hours.from }, timeZone) ?? days.start,
    end_date: fromWallClock({ date: endDay, time: hours.until }, timeZone) ?? days.end,
  };
}

type Expansion = Omit<ExpandedSchedule, "problem">;

/** Only a line with no figure in it, or one that says its date is still to be fixed, can be passed over. */
function mayHoldDate(line: string): boolean {
  return /\d/.test(line) && !/\btb[acd]\b/i.test(line);
}

function unanswered({ kind, repeat, order }: Schedule, { dates, list, hours }: Expansion): string | null {
  if (kind === "repeat" && !(isDay(repeat.first) && isDay(repeat.until))) return "Give the first date and the end.";
  if (kind === "repeat" && repeat.until < repeat.first) return "The repeat must end after its first date.";
  if (list.ambiguous && !order) return `Say which date ${list.ambiguous.text} is.`;
  const question = list.unread.find(({ choices }) => choices);
  if (question) return question.reason;
  const mistyped = list.unread.find(({ text }) => mayHoldDate(text));
  if (mistyped) return `“${mistyped.text}” cannot be read as a date. Mend that line or take it out.`;
  if (dates.length === 0) return "Give at least one date.";
  if (hours.kind === "same" && !(hours.from && hours.until)) return "Give the hours, from and until.";
  return null;
}

function faultIn({ dates, past, overlapping }: Expansion, { timeZone, words }: ScheduleContext): string | null {
  const period = (date: DateRange): string => formatPeriod(date.start_date, date.end_date, timeZone, words);
  const [firstPast] = past;
  const [firstOverlap] = overlapping;
  const empty = dates.find((date) => date.end_date <= date.start_date);
  if (dates.length > MAX_DATES) return `That is more than ${MAX_DATES} dates, the most that one rule can have.`;
  if (past.length > 1) return `${past.length} dates are over before this could take effect.`;
  if (firstPast) return `${period(firstPast)} is over before this could take effect.`;
  if (empty) return `On ${formatDate(empty.start_date, timeZone, words)} it would end as soon as it starts.`;
  if (firstOverlap) return `${period(firstOverlap)} overlaps the date before it.`;
  return null;
}

/** Takes dates off the list: a pasted one loses its line, and a repeat skips it. */
export function withoutDates(schedule: Schedule, removed: DateRange[], context: ScheduleContext): Schedule {
  const expanded = expandSchedule(schedule, context);
  if (!expanded) return schedule;
  const keys = new Set(removed.map(rangeKey));
  const isRemoved = (date: ListedDate): boolean =>
    keys.has(rangeKey(withHours(date, expanded.hours, context.timeZone)));
  if (schedule.kind === "repeat") {
    const starts = repeatDates(schedule.repeat, context.timeZone)
      .filter(isRemoved)
      .map((date) => date.start);
    return { ...schedule, repeat: { ...schedule.repeat, skipped: [...schedule.repeat.skipped, ...starts] } };
  }
  const removedLines = new Set(expanded.list.dates.filter(isRemoved).map((date) => date.line));
  const keptLines = schedule.pasted.split("\n").filter((_, line) => !removedLines.has(line));
  return { ...schedule, picked: schedule.picked.filter((date) => !isRemoved(date)), pasted: keptLines.join("\n") };
}

/** The days to mark on a calendar, pasted ones too. */
export function listedDays({ picked }: Schedule, list: FixtureList, timeZone: TimeZone): string[] {
  return [...new Set([...picked, ...list.dates].map((date) => dayOf(date.start, timeZone)))];
}

/** A click on a calendar: adds the day, or removes what is listed on it. */
export function toggleDay(schedule: Schedule, day: string, context: ScheduleContext): Schedule {
  const { timeZone } = context;
  const expanded = expandSchedule(schedule, context);
  if (!expanded) return schedule;
  const onDay = [...schedule.picked, ...expanded.list.dates].filter((date) => dayOf(date.start, timeZone) === day);
  if (onDay.length === 0) return { ...schedule, picked: [...schedule.picked, wholeDays(day, day, timeZone)] };
  const ranges = onDay.map((date) => withHours(date, expanded.hours, timeZone));
  return withoutDates(schedule, ranges, context);
}

/** For a sentence: "on 12 dates, from 3 Apr 2027 to 18 Sep 2027". */
export function describeDates(dates: DateRange[], timeZone: TimeZone, words = FIXED_WORDS): string {
  const first = dates[0];
  const last = dates.at(-1);
  if (!first || !last) return words.t("dates.none");
  if (first === last)
    return words.t("dates.one", { period: formatPeriod(first.start_date, first.end_date, timeZone, words) });
  return words.t("dates.several", {
    count: dates.length,
    from: formatDate(first.start_date, timeZone, words),
    until: formatDate(last.end_date - 1, timeZone, words),
  });
}
