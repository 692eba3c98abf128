"use client";

import { DatePicker } from "@mantine/dates";
import type { ReactNode } from "react";
import { formatCount } from "@/components/ui/formats";
import type { CalendarEvent } from "@/lib/timeline/calendar-event";
import { describeEvents, foldEvents } from "@/lib/timeline/calendar-event";
import classes from "./calendar.module.css";
import { firstDayOfWeek, formatDay } from "./days";

const MOST_LINES = 2;
const MARKS = { starts: "+", changes: "~", ends: "−" };

interface MonthGridProps {
  day: string;
  today: string;
  days: Map<string, CalendarEvent[]>;
  onChoose: (day: string) => void;
}

function DayCell({ day, events }: { day: string; events: CalendarEvent[] }): ReactNode {
  const rows = foldEvents(events);
  const lines = rows.length > MOST_LINES ? rows.slice(0, MOST_LINES - 1) : rows;
  return (
    <>
      <span className={classes.number}>{Number(day.slice(-2))}</span>
      {lines.map(([event, ...others]) => (
        <span
          key={event.key}
          className={classes.chip}
          data-change={event.change}
          data-cancelled={event.isCancelled || undefined}
        >
          {!event.end && `${MARKS[event.change]} `}
          {others.length > 0 ? describeEvents(event, others.length + 1) : event.subject.name}
        </span>
      ))}
      {rows.length > lines.length && <span className={classes.more}>{rows.length - lines.length} more</span>}
    </>
  );
}

/** The month of the chosen day. The arrow keys move between its days. */
export function MonthGrid({ day, today, days, onChoose }: MonthGridProps): ReactNode {
  const labelOf = (date: string): string => {
    const count = days.get(date)?.length;
    return count ? `${formatDay(date)}, ${formatCount(count, "event")}` : formatDay(date);
  };
  return (
    <DatePicker
      className={classes.grid}
      classNames={{
        day: classes.day,
        month: classes.month,
        calendarHeader: classes.heading,
        levelsGroup: classes.level,
      }}
      value={day}
      date={day}
      maxLevel="month"
      hideOutsideDates
      firstDayOfWeek={firstDayOfWeek()}
      weekendDays={[]}
      weekdayFormat="ddd"
      onChange={(date) => date && onChoose(date)}
      onDateChange={(date) => onChoose(date.slice(0, 7) === today.slice(0, 7) ? today : `${date.slice(0, 7)}-01`)}
      ariaLabels={{ previousMonth: "Previous month", nextMonth: "Next month" }}
      getDayAriaLabel={labelOf}
      getDayProps={(date) => ({ "aria-current": date === today ? "date" : undefined })}
      renderDay={(date) => <DayCell day={date} events={days.get(date) ?? []} />}
    />
  );
}
