import canonicalize from "canonicalize";
import { IANAZone } from "luxon";
import { DAY, MINUTE, WEEK } from "@/lib/clock";
import { withoutAbsent } from "@/lib/mds/absent";
import { clockChangeOr } from "@/lib/words/clock-offsets";
import type { Rule } from "./schema";
import { DAYS, type Day } from "./vocabulary";

export type Hours = Pick<Rule, "days" | "start_time" | "end_time">;

export const DAY_START = "00:00:00";
export const DAY_END = "23:59:59";

/** A stretch of the wall-clock week, in milliseconds from Monday 00:00. Closed at the start, open at the end. */
export type Stretch = [from: number, until: number];

function sinceMidnight(time: string): number {
  return time.split(":").reduce((total, part) => total * 60 + Number(part), 0) * 1000;
}

/** An end such as 23:59:59 names the last second that counts; one such as 02:00:00 names the first that does not. */
function endSinceMidnight(time: string): number {
  return sinceMidnight(time) + (time.endsWith(":59") ? 1000 : 0);
}

export function crossesMidnight({ start_time = DAY_START, end_time = DAY_END }: Hours): boolean {
  return endSinceMidnight(end_time) <= sinceMidnight(start_time);
}

function daysAfter(days: Day[] | undefined): Day[] | undefined {
  return days && DAYS.filter((_, index) => days.includes(DAYS.at(index - 1) as Day));
}

/** A window that crosses midnight as two that do not, the second on the following days. */
export function splitAtMidnight<Timed extends Hours>(timed: Timed): Timed[] {
  if (!crossesMidnight(timed)) return [timed];
  const evening = { ...timed, end_time: DAY_END };
  if (timed.end_time === DAY_START) return [evening];
  return [evening, withoutAbsent({ ...timed, start_time: DAY_START, days: daysAfter(timed.days) })];
}

/** Undoes `splitAtMidnight`, so that people read and edit one night as one rule. */
export function joinAtMidnight(rules: Rule[]): Rule[] {
  const essence = (rule: Rule, days: Day[] | undefined): string | undefined =>
    canonicalize({ ...rule, rule_id: 0, name: 0, start_time: 0, end_time: 0, days: days?.toSorted() ?? 0 });
  const joined: Rule[] = [];
  for (const rule of rules) {
    const evening = joined.at(-1);
    const continues =
      evening?.start_time !== undefined &&
      (evening.end_time ?? DAY_END) === DAY_END &&
      (rule.start_time ?? DAY_START) === DAY_START &&
      (rule.end_time ?? DAY_END) <= evening.start_time &&
      essence(evening, daysAfter(evening.days)) === essence(rule, rule.days);
    if (continues) joined[joined.length - 1] = { ...evening, end_time: rule.end_time };
    else joined.push(rule);
  }
  return joined;
}

export function stretchesOf(hours: Hours): Stretch[] {
  return splitAtMidnight(hours).flatMap(({ days, start_time = DAY_START, end_time = DAY_END }) =>
    (days?.length ? days : DAYS).map((day): Stretch => {
      const midnight = DAYS.indexOf(day) * DAY;
      return [midnight + sinceMidnight(start_time), midnight + endSinceMidnight(end_time)];
    }),
  );
}

export function sharesHours(one: Hours, other: Hours): boolean {
  const others = stretchesOf(other);
  return stretchesOf(one).some(([from, until]) => others.some(([start, end]) => from < end && start < until));
}

function isAllWeek(hours: Hours): boolean {
  return stretchesOf(hours).reduce((total, [from, until]) => total + until - from, 0) >= WEEK;
}

/** What the agency's wall clock shows at an instant, as milliseconds from Monday 00:00. */
export function weekTime(at: number, timeZone: string): number {
  return weekTimeShown(at + IANAZone.create(timeZone).offset(at) * MINUTE);
}

/** The same for an instant to which the clock's offset has been added. */
export function weekTimeShown(shown: number): number {
  // 1 January 1970 was a Thursday.
  return (shown + 3 * DAY) % WEEK;
}

export function isWithinHours(hours: Hours, clock: number): boolean {
  return stretchesOf(hours).some(([from, until]) => from <= clock && clock < until);
}

/** The next instant at which one of these windows opens or closes. Infinity if none ever does. */
export function nextHoursChange(windows: Hours[], at: number, timeZone: string): number {
  const changing = windows.filter((hours) => !isAllWeek(hours));
  if (changing.length === 0) return Infinity;
  const edges = [...new Set(changing.flatMap(stretchesOf).flat())];
  const openAt = (clock: number): string => changing.map((hours) => isWithinHours(hours, clock)).join();
  const open = openAt(weekTime(at, timeZone));
  // A window inside the hour that spring skips stays shut for two weeks.
  for (let instant = at; instant < at + 3 * WEEK; ) {
    const clock = weekTime(instant, timeZone);
    const wait = Math.min(...edges.map((edge) => (edge - clock + WEEK) % WEEK || WEEK));
    instant = clockChangeOr(instant, instant + wait, timeZone);
    if (openAt(weekTime(instant, timeZone)) !== open) return instant;
  }
  return Infinity;
}
