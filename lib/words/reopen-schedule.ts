import { toWallClock } from "./dates";
import {
  type DateRange,
  type ExpandedSchedule,
  expandSchedule,
  type Hours,
  newSchedule,
  rangeKey,
  type Schedule,
  type ScheduleContext,
} from "./schedule";

// From the form's "when" to a request's fields, and from a saved draft back to the same "when".

/** A list or a repeat as staff gave it: each date with its own time, such as a kick-off, and the hours apart. */
export interface TypedDates extends Pick<Schedule, "picked" | "repeat"> {
  kind: "several" | "repeat";
  hours: Hours;
}

export interface SavedTiming {
  dates?: DateRange[];
  typedDates?: TypedDates;
  datesId?: string;
  allDates?: boolean;
  policy: Partial<DateRange>;
}

export interface TimingFields extends Partial<DateRange> {
  dates?: DateRange[];
  typed_dates?: TypedDates;
  named_dates?: string;
  all_dates?: true;
}

/** What stands in the way of saving a schedule. */
export function problemWith(schedule: Schedule, expanded: ExpandedSchedule | null): string | null {
  if (schedule.kind === "named") return schedule.datesId ? null : "Choose the named dates, or make new ones.";
  return expanded?.problem ?? null;
}

/** The fields that a schedule adds to a policy's request, or takes away. */
export function timingToSave(
  schedule: Schedule,
  context: ScheduleContext,
  expanded = expandSchedule(schedule, context),
): TimingFields {
  const { kind, datesId, from } = schedule;
  if (kind === "named") return { named_dates: datesId ?? undefined };
  if (kind === "all") return { all_dates: true, start_date: from ?? undefined, end_date: undefined };
  if (!expanded) return {};
  const { dates, hours, list } = expanded;
  // Pasted lines are kept as the dates that they were read as: "3 April" would mean another year if it were read later.
  const listed = [...schedule.picked, ...list.dates].map(({ start, end, hasTime }) => ({ start, end, hasTime }));
  const typed_dates: TypedDates =
    kind === "repeat"
      ? { kind, hours, picked: [], repeat: schedule.repeat }
      : { kind: "several", hours, picked: listed, repeat: newSchedule(kind).repeat };
  return { dates, typed_dates, start_date: undefined, end_date: undefined };
}

function comesTo(schedule: Schedule, dates: DateRange[], context: ScheduleContext): boolean {
  return expandSchedule(schedule, context)?.dates.map(rangeKey).join() === dates.map(rangeKey).join();
}

/** For dates that were not typed here, such as a published policy's. Hours that all of them share are offered as set hours. */
export function scheduleOfDates(dates: DateRange[], context: ScheduleContext): Schedule {
  const exact = newSchedule("several", dates, context.timeZone);
  const [first] = exact.picked;
  if (!first?.hasTime) return exact;
  const clockAt = (time: number): string => toWallClock(time, context.timeZone).time;
  const hours: Hours = { kind: "same", from: clockAt(first.start), until: clockAt(first.end), before: 0, after: 0 };
  return comesTo({ ...exact, hours }, dates, context) ? { ...exact, hours } : exact;
}

/** The schedule that saves as this draft's timing again. */
export function reopenSchedule(saved: SavedTiming, context: ScheduleContext): Schedule {
  const { typedDates, datesId, allDates, policy } = saved;
  if (datesId) return { ...newSchedule("named"), datesId };
  if (allDates) return { ...newSchedule("all"), from: policy.start_date ?? null };
  const { start_date, end_date } = policy;
  // A list of one date is stored as a plain start and end.
  const dates = saved.dates ?? (typedDates && start_date && end_date ? [{ start_date, end_date }] : undefined);
  if (!dates) return newSchedule("once");
  const typed = typedDates && { ...newSchedule(typedDates.kind), ...typedDates };
  // What was typed means other instants once the agency's time zone has changed.
  return typed && comesTo(typed, dates, context) ? typed : scheduleOfDates(dates, context);
}
