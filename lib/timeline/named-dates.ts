import { DAY } from "@/lib/clock";
import { DAYS, type Day } from "@/lib/mds/policy/vocabulary";

// Named dates are days of the calendar, with no hours and no time zone. A rule that names them gives its own hours.

/** From one day to another, both included and written as "2027-04-03". */
export interface DaySpan {
  first: string;
  last: string;
  /** Such as "Autumn term". */
  label?: string;
}

export const SPAN_KINDS = ["terms", "holidays", "singles"] as const;
export type SpanKind = (typeof SPAN_KINDS)[number];
export type Spans = Record<SpanKind, DaySpan[]>;

/** These weekdays within the terms, less the holidays, plus the single dates. */
export interface DayList extends Spans {
  weekdays: Day[];
}

export interface NamedDates extends DayList {
  id: string;
  name: string;
  jurisdictionKey: string | null;
}

export type NamedDatesById = ReadonlyMap<string, NamedDates>;

/** Only what differs, so that two changes which wait at the same time both count. */
export interface DayListChange {
  weekdays?: Day[];
  add?: Partial<Spans>;
  remove?: Partial<Spans>;
}

/** A day is counted from 1 January 1970. */
export const dayNumber = (date: string): number => Date.parse(`${date}T00:00Z`) / DAY;

export const dateOfDay = (day: number): string => new Date(day * DAY).toISOString().slice(0, 10);

/** Day 0 was a Thursday. */
export const weekdayOf = (day: number): Day => DAYS[(day + 3) % DAYS.length] as Day;

export function lengthOf({ first, last }: DaySpan): number {
  return dayNumber(last) - dayNumber(first) + 1;
}

function daysIn(spans: DaySpan[]): number[] {
  return spans.flatMap((span) => {
    const first = dayNumber(span.first);
    return Array.from({ length: lengthOf(span) }, (_, index) => first + index);
  });
}

/** The days that a list comes to, in order. A single date counts even on a holiday. */
export function daysOf({ weekdays, terms, holidays, singles }: DayList): number[] {
  const free = new Set(daysIn(holidays));
  const ofTerms = daysIn(terms).filter((day) => weekdays.includes(weekdayOf(day)) && !free.has(day));
  return [...new Set([...ofTerms, ...daysIn(singles)])].sort((one, other) => one - other);
}

/** The days that one list has and another lacks. */
export function daysOnlyIn(list: DayList, other: DayList): number[] {
  const known = new Set(daysOf(other));
  return daysOf(list).filter((day) => !known.has(day));
}

const keyOf = ({ first, last, label = "" }: DaySpan): string => `${first} ${last} ${label}`;

function without(spans: DaySpan[], others: DaySpan[] = []): DaySpan[] {
  const keys = new Set(others.map(keyOf));
  return spans.filter((span) => !keys.has(keyOf(span)));
}

/** In order of date, and each once. */
export function tidySpans(spans: DaySpan[]): DaySpan[] {
  const byKey = new Map(spans.map((span) => [keyOf(span), span]));
  return [...byKey.keys()].sort().map((key) => byKey.get(key) as DaySpan);
}

export function byKind<Value>(valueFor: (kind: SpanKind) => Value): Record<SpanKind, Value> {
  return { terms: valueFor("terms"), holidays: valueFor("holidays"), singles: valueFor("singles") };
}

export function withChange<List extends DayList>(list: List, { weekdays, add, remove }: DayListChange): List {
  const spans = byKind((kind) => tidySpans([...without(list[kind], remove?.[kind]), ...(add?.[kind] ?? [])]));
  return { ...list, ...spans, weekdays: weekdays ?? list.weekdays };
}

/** Undefined where the two are the same. */
export function changeBetween(before: DayList, after: DayList): DayListChange | undefined {
  const add = byKind((kind) => without(after[kind], before[kind]));
  const remove = byKind((kind) => without(before[kind], after[kind]));
  const hasOtherWeekdays = DAYS.some((day) => before.weekdays.includes(day) !== after.weekdays.includes(day));
  if (hasOtherWeekdays) return { weekdays: after.weekdays, add, remove };
  return SPAN_KINDS.some((kind) => add[kind].length + remove[kind].length > 0) ? { add, remove } : undefined;
}

export const MOST_SPANS = 1000;
/** Every day is weighed whenever a rule on it is planned. */
const MOST_DAYS = 7500;

/** Why a list is too large to keep, if it is. */
export function sizeFault(list: Spans): string | undefined {
  if (SPAN_KINDS.some((kind) => list[kind].length > MOST_SPANS)) return `A list can have at most ${MOST_SPANS} lines.`;
  const coveredBy = (kind: SpanKind): number => list[kind].reduce((total, span) => total + lengthOf(span), 0);
  const isTooLong = SPAN_KINDS.some((kind) => coveredBy(kind) > MOST_DAYS);
  return isTooLong ? "A list can cover at most 20 years. Check the years, or take out dates that are over." : undefined;
}
