import type { DayOfWeek } from "@mantine/dates";
import { DateTime, Info } from "luxon";
import { staffWords } from "@/components/ui/formats";
import type { CalendarEvent } from "@/lib/timeline/calendar-event";
import { formatAs, toWallClock } from "@/lib/words/dates";

// A day is written "2027-04-03", and is a day on the agency's clock.

export const dayOf = (time: number, timeZone: string): string => toWallClock(time, timeZone).date;

/** "Saturday 3 April 2027" */
export function formatDay(day: string): string {
  return formatAs("longDate", Date.parse(day), "UTC", staffWords());
}

/** As the agency's locale has it. Sunday is 0. */
export function firstDayOfWeek(): DayOfWeek {
  const { locale } = staffWords();
  return (locale === null ? 1 : Info.getStartOfWeek({ locale }) % 7) as DayOfWeek;
}

/** From the start of the day or month that holds a day to the start of the next. */
export function spanAround(day: string, unit: "day" | "month", timeZone: string): { from: number; until: number } {
  const date = DateTime.fromISO(day, { zone: timeZone });
  return { from: date.startOf(unit).toMillis(), until: date.endOf(unit).toMillis() + 1 };
}

/** An end at midnight belongs to the last day that it includes. */
function dayOfEvent({ at, change }: CalendarEvent, timeZone: string): string {
  return dayOf(change === "ends" ? at - 1 : at, timeZone);
}

/** Events by the day on which they happen. With `everyDay`, one that lasts is also on each later day of it. */
export function eventsByDay<Event extends CalendarEvent>(
  events: Event[],
  timeZone: string,
  everyDay: boolean,
): Map<string, Event[]> {
  const days = new Map<string, Event[]>();
  // Thousands of zones may share one time, and reading a clock is slow.
  const known = new Map<string, string[]>();
  for (const event of events) {
    const key = `${event.change} ${event.at} ${event.end}`;
    const own = known.get(key) ?? daysOf(event, timeZone, everyDay);
    known.set(key, own);
    for (const day of own) if (!days.get(day)?.push(event)) days.set(day, [event]);
  }
  return new Map([...days].sort(([one], [other]) => one.localeCompare(other)));
}

function daysOf(event: CalendarEvent, timeZone: string, everyDay: boolean): string[] {
  const days = [dayOfEvent(event, timeZone)];
  const end = (everyDay && event.end) || -Infinity;
  for (const day of days) {
    const next = spanAround(day, "day", timeZone).until;
    if (next < end) days.push(dayOf(next, timeZone));
  }
  return days;
}
