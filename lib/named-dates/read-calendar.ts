import ICAL from "ical.js";
import { DateTime, IANAZone } from "luxon";
import { DAY } from "@/lib/clock";
import { toMdsText } from "@/lib/mds/values";
import { type DaySpan, dateOfDay, dayNumber, tidySpans } from "@/lib/timeline/named-dates";
import { dayOf, whenClocksShow } from "@/lib/words/dates";
import type { TimeZone } from "@/lib/words/time-zones";
import { formatCount } from "@/lib/words/units";

// ical.js parses the file and steps through each RRULE. Its own expansion of an event misses some EXDATEs, drops a
// DTSTART beside an RDATE and knows no zone that the file does not define, so those parts are done here.

type Time = InstanceType<typeof ICAL.Time>;
type Component = InstanceType<typeof ICAL.Component>;
type Recur = InstanceType<typeof ICAL.Recur>;

/** The events of a file that have one title. */
export interface CalendarEntry {
  title: string;
  /** The days on the agency's calendar, without those that are over. */
  spans: DaySpan[];
  hasTimes: boolean;
}

export interface Calendar {
  name?: string;
  entries: CalendarEntry[];
  /** What was left out, or assumed. */
  notes: string[];
}

interface Context {
  now: number;
  timeZone: TimeZone;
}

/** A time as the file gives it, with the name of its zone. */
interface Zoned {
  time: Time;
  tzid?: string;
}

/** An event that repeats for ever is followed for this many years. */
const YEARS_AHEAD = 3;
const MOST_STEPS = 20_000;
const SHORTEST_FREQUENCIES = ["SECONDLY", "MINUTELY", "HOURLY"];

function timesOf(event: Component, name: string): Zoned[] {
  return event.getAllProperties(name).flatMap((property) => {
    const tzid = property.getFirstParameter("tzid");
    return property.getValues().map((value) => ({ time: value instanceof ICAL.Period ? value.start : value, tzid }));
  });
}

const isFloating = (time: Time): boolean => time.zone === ICAL.Timezone.localTimezone;

function instantOf({ time, tzid }: Zoned, timeZone: TimeZone): number {
  const { year, month, day, hour, minute, second } = time;
  const clock = DateTime.utc(year, month, day, hour, minute, second);
  const isNamed = !time.isDate && time.zone !== ICAL.Timezone.utcTimezone && tzid && IANAZone.isValidZone(tzid);
  if (isNamed) return whenClocksShow(clock, tzid);
  return time.isDate || isFloating(time) ? whenClocksShow(clock, timeZone) : time.toUnixTime() * 1000;
}

const writtenDay = ({ time }: Zoned): string => time.toString().slice(0, 10);

/** A date alone stands for whatever starts on that day. */
function isSameStart(one: Zoned, other: Zoned, timeZone: TimeZone): boolean {
  const isByDay = one.time.isDate || other.time.isDate;
  if (isByDay) return writtenDay(one) === writtenDay(other);
  const isNear = Math.abs(dayNumber(writtenDay(one)) - dayNumber(writtenDay(other))) <= 1;
  return isNear && instantOf(one, timeZone) === instantOf(other, timeZone);
}

function repeatsOf(rule: Recur, first: Zoned, lastDay: string, timeZone: TimeZone): Zoned[] {
  if (SHORTEST_FREQUENCIES.includes(rule.freq)) throw new Error("it repeats within a day");
  const until = rule.until && { time: rule.until, tzid: first.tzid };
  const isBeyond = (start: Zoned): boolean => {
    if (!until) return !rule.count && writtenDay(start) > lastDay;
    if (until.time.isDate || start.time.isDate) return writtenDay(start) > writtenDay(until);
    return instantOf(start, timeZone) > instantOf(until, timeZone);
  };
  const endless = rule.clone();
  endless.until = null;
  const iterator = endless.iterator(first.time);
  // A rule that no day meets, such as every 30 February, would be searched for ever.
  let steps = 0;
  const meetsRule = iterator.check_contracting_rules.bind(iterator);
  iterator.check_contracting_rules = () => {
    if (++steps > MOST_STEPS) throw new Error("its repeats cannot be counted");
    return meetsRule();
  };
  const starts: Zoned[] = [];
  for (let time = iterator.next(); time && !isBeyond({ ...first, time }); time = iterator.next()) {
    starts.push({ ...first, time: time.clone() });
  }
  return starts;
}

/** The days of one occurrence. An end is not included, and a night belongs to the day on which it begins. */
function spanFinder(event: Component, first: Zoned, timeZone: TimeZone): (start: Zoned) => DaySpan {
  const [end] = timesOf(event, "dtend");
  const duration = event.getFirstPropertyValue("duration");
  const seconds = duration instanceof ICAL.Duration ? duration.toSeconds() : 0;
  if (first.time.isDate) {
    const days = end ? dayNumber(writtenDay(end)) - dayNumber(writtenDay(first)) : Math.ceil(seconds / 86_400);
    return (start) => ({
      first: writtenDay(start),
      last: dateOfDay(dayNumber(writtenDay(start)) + Math.max(days, 1) - 1),
    });
  }
  const length = end ? instantOf(end, timeZone) - instantOf(first, timeZone) : seconds * 1000;
  return (start) => {
    const from = instantOf(start, timeZone);
    const until = length < DAY ? from : from + length - 1;
    return { first: dayOf(from, timeZone), last: dayOf(until, timeZone) };
  };
}

/** `overrides` are the file's events that move or cancel one occurrence of this one. */
function spansOf(event: Component, overrides: Component[], lastDay: string, timeZone: TimeZone): DaySpan[] {
  const [first] = timesOf(event, "dtstart");
  if (!first) throw new Error("it has no start");
  if (overrides.some((other) => other.getFirstProperty("recurrence-id")?.getFirstParameter("range")))
    throw new Error("its repeats change part of the way through");
  const rules = event.getAllProperties("rrule").map((property) => property.getFirstValue() as Recur);
  const starts = [
    first,
    ...timesOf(event, "rdate"),
    ...rules.flatMap((rule) => repeatsOf(rule, first, lastDay, timeZone)),
  ];
  const excluded = [...timesOf(event, "exdate"), ...overrides.flatMap((other) => timesOf(other, "recurrence-id"))].map(
    (time) => ({ ...time, tzid: time.tzid ?? first.tzid }),
  );
  const kept = starts.filter((start) => !excluded.some((other) => isSameStart(start, other, timeZone)));
  return kept.map(spanFinder(event, first, timeZone));
}

/** Days that follow each other are one span. */
function joined(spans: DaySpan[]): DaySpan[] {
  const result: DaySpan[] = [];
  for (const span of tidySpans(spans)) {
    const previous = result.at(-1);
    if (!previous || dayNumber(span.first) > dayNumber(previous.last) + 1) result.push({ ...span });
    else if (span.last > previous.last) previous.last = span.last;
  }
  return result;
}

function calendarsIn(text: string): Component[] {
  try {
    const parsed = ICAL.parse(text.replace(/^\uFEFF/, "").trim());
    const calendars = (typeof parsed[0] === "string" ? [parsed] : parsed).map(
      (each: unknown[]) => new ICAL.Component(each),
    );
    if (calendars.length > 0 && calendars.every(({ name }: Component) => name === "vcalendar")) return calendars;
  } catch {
    // Its parser's messages speak of its own insides.
  }
  throw new Error("This is not an iCalendar (.ics) file, or it is damaged or cut short.");
}

const textOf = (component: Component, name: string): string =>
  toMdsText(String(component.getFirstPropertyValue(name) ?? "").replace(/\s+/g, " "));

/** What a person should know of how an event was read. */
function notesOn(event: Component, title: string, lastDay: string): string[] {
  const [{ time, tzid }] = timesOf(event, "dtstart") as [Zoned];
  const hasUnknownZone = tzid && !time.isDate && isFloating(time) && !IANAZone.isValidZone(tzid);
  const isEndless = event.getAllProperties("rrule").some((property) => !(property.getFirstValue() as Recur).isFinite());
  return [
    ...(hasUnknownZone ? [`The time zone “${tzid}” is not known, so its times are read on the agency's clock.`] : []),
    ...(isEndless ? [`“${title}” repeats with no end, and is taken up to the end of ${lastDay.slice(0, 4)}.`] : []),
  ];
}

/** The days of an iCalendar file's events that are not over. Throws if it is no such file. */
export function readCalendar(text: string, { now, timeZone }: Context): Calendar {
  const calendars = calendarsIn(text);
  const events = calendars.flatMap((calendar) => calendar.getAllSubcomponents("vevent"));
  const overrides = events.filter((event) => event.hasProperty("recurrence-id"));
  const today = dayOf(now, timeZone);
  const lastDay = `${Number(today.slice(0, 4)) + YEARS_AHEAD}-12-31`;

  const byTitle = new Map<string, CalendarEntry>();
  const notes: string[] = [];
  const leftOut = { cancelled: 0, over: 0 };
  for (const event of events) {
    const title = textOf(event, "summary") || "Untitled";
    if (textOf(event, "status").toUpperCase() === "CANCELLED") {
      leftOut.cancelled++;
      continue;
    }
    try {
      const isItsOverride = (other: Component): boolean => textOf(other, "uid") === textOf(event, "uid");
      const own = overrides.includes(event) ? [] : overrides.filter(isItsOverride);
      const spans = spansOf(event, own, lastDay, timeZone).filter(({ last }) => last >= today);
      if (spans.length === 0) {
        leftOut.over++;
        continue;
      }
      const known = byTitle.get(title);
      const hasTimes = Boolean(known?.hasTimes) || !timesOf(event, "dtstart")[0]?.time.isDate;
      byTitle.set(title, { title, hasTimes, spans: joined([...(known?.spans ?? []), ...spans]) });
      notes.push(...notesOn(event, title, lastDay));
    } catch (error) {
      notes.push(`“${title}” is left out: ${(error as Error).message}.`);
    }
  }
  for (const [why, count] of Object.entries(leftOut)) {
    if (count > 0) notes.push(`${formatCount(count, "event is", "events are")} ${why}, and left out.`);
  }
  const startOf = ({ spans }: CalendarEntry): string => spans[0]?.first ?? "";
  const entries = [...byTitle.values()].sort((one, other) => startOf(one).localeCompare(startOf(other)));
  return { name: textOf(calendars[0] as Component, "x-wr-calname") || undefined, entries, notes: [...new Set(notes)] };
}
