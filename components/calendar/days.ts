import { DateTime } from "luxon";
import { staffWords } from "@/components/ui/formats";
import { addTo } from "@/lib/group-by";
import type { ListedProposal } from "@/lib/proposals/listed-proposal";
import type { CalendarEvent } from "@/lib/timeline/calendar-event";
import { dayOf, formatAs, whenClocksShow } from "@/lib/words/dates";
import type { TimeZone } from "@/lib/words/time-zones";

// A day is written "2027-04-03", and is a day on the agency's clock.

/** "Saturday 3 April 2027" */
export function formatDay(day: string): string {
  return formatAs("longDate", Date.parse(day), "UTC", staffWords());
}

/** From the start of the day or month that holds a day to the start of the next. */
export function spanAround(day: string, unit: "day" | "month", timeZone: TimeZone): { from: number; until: number } {
  const date = DateTime.fromISO(day, { zone: "utc" }).startOf(unit);
  return { from: whenClocksShow(date, timeZone), until: whenClocksShow(date.plus({ [unit]: 1 }), timeZone) };
}

/** The decisions that staff named, by the day of their date. Any other would only repeat its events. */
export function decisionsByDay(decisions: ListedProposal[], timeZone: TimeZone): Map<string, ListedProposal[]> {
  const days = new Map<string, ListedProposal[]>();
  for (const decision of decisions) {
    if (!decision.named || decision.date === null || decision.amendsId !== null) continue;
    addTo(days, dayOf(decision.date, timeZone), decision);
  }
  return days;
}

/** An end at midnight belongs to the last day that it includes, unless a decision hands over then. */
function dayOfEvent({ at, change }: CalendarEvent, timeZone: TimeZone, handovers: Set<number | null>): string {
  return dayOf(change === "ends" && !handovers.has(at) ? at - 1 : at, timeZone);
}

/** Events by the day on which they happen. One that lasts is also on each later day of it. */
export function eventsByDay<Event extends CalendarEvent>(
  events: Event[],
  decisions: ListedProposal[],
  timeZone: TimeZone,
): Map<string, Event[]> {
  const days = new Map<string, Event[]>();
  const handovers = new Set(decisions.filter(({ named }) => named).map(({ date }) => date));
  // Thousands of zones may share one time, and reading a clock is slow.
  const known = new Map<string, string[]>();
  for (const event of events) {
    const key = `${event.change} ${event.at} ${event.end}`;
    const own = known.get(key) ?? daysOf(event, timeZone, handovers);
    known.set(key, own);
    for (const day of own) addTo(days, day, event);
  }
  return days;
}

function daysOf(event: CalendarEvent, timeZone: TimeZone, handovers: Set<number | null>): string[] {
  const days = [dayOfEvent(event, timeZone, handovers)];
  const end = event.end || -Infinity;
  for (const day of days) {
    const next = spanAround(day, "day", timeZone).until;
    if (next < end) days.push(dayOf(next, timeZone));
  }
  return days;
}
