// A version of a rule as a document tells of it: what one step says, or all the dates of a series that say the same.
import { groupBy } from "@/lib/group-by";
import { DAYS } from "@/lib/mds/policy/vocabulary";
import { dayOf, fromWallClock } from "@/lib/words/dates";
import type { TimeZone } from "@/lib/words/time-zones";
import { dateOfDay, dayNumber, weekdayOf } from "./named-dates";
import type { PolicyRecord, Schedules } from "./schedules";
import { writtenOf } from "./written";

/** Closed at the start and open at the end, which is Infinity for never. */
export interface Interval {
  start: number;
  end: number;
}

/** Groups records that are in order of start by version, and keeps that order. */
export function byVersion<Item extends PolicyRecord>(
  records: Item[],
  noteOf: Schedules["noteOf"],
): Map<string, Item[]> {
  return groupBy(records, (record) => {
    const { step, series } = noteOf(record);
    const meaning = series && record.rules.map(({ rule_id: _id, geographies: _zones, ...rule }) => rule);
    return meaning ? JSON.stringify([series, record.name, record.provider_ids, meaning]) : step;
  });
}

/** A record on named dates runs over weekends and holidays, on which none of its rules applies. */
function daysOf({ period, rules }: PolicyRecord, timeZone: TimeZone): Interval[] {
  const weekdays = new Set(rules.flatMap(({ days }) => (days?.length ? days : DAYS)));
  const midnightOf = (day: number): number => fromWallClock({ date: dateOfDay(day), time: "" }, timeZone) as number;
  const lastDay = dayNumber(dayOf(period.end - 1, timeZone));
  const runs: Interval[] = [];
  for (let day = dayNumber(dayOf(period.start, timeZone)); day <= lastDay; day++) {
    const first = day;
    while (day <= lastDay && weekdays.has(weekdayOf(day))) day++;
    if (day === first) continue;
    runs.push({ start: Math.max(midnightOf(first), period.start), end: Math.min(midnightOf(day), period.end) });
  }
  return runs;
}

/** Joins the intervals that meet or overlap. They must be in order of start. */
export function joinIntervals(intervals: Interval[]): Interval[] {
  const joined: Interval[] = [];
  for (const { start, end } of intervals) {
    const last = joined.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else joined.push({ start, end });
  }
  return joined;
}

/** When some records that are in order of start apply, with those that follow each other joined. */
export function intervalsOf(records: PolicyRecord[], timeZone: TimeZone): Interval[] {
  const intervals = records.flatMap((record) =>
    writtenOf(record)?.dates && Number.isFinite(record.period.end) ? daysOf(record, timeZone) : [record.period],
  );
  return joinIntervals(intervals);
}
