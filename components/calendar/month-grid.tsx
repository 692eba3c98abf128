"use client";

import type { ReactNode } from "react";
import { formatCount, staffWords } from "@/components/ui/formats";
import { RegionCalendar } from "@/components/ui/region-calendar";
import type { ListedProposal } from "@/lib/proposals/listed-proposal";
import { type CalendarEvent, describeEvents, foldEvents } from "@/lib/timeline/calendar-event";
import classes from "./calendar.module.css";
import { formatDay } from "./days";

const MOST_LINES = 3;
const MARKS = { starts: "+", changes: "~", ends: "−" };

interface MonthGridProps {
  day: string;
  today: string;
  days: Map<string, CalendarEvent[]>;
  decided: Map<string, ListedProposal[]>;
  onChoose: (day: string) => void;
}

function DayCell({
  day,
  events,
  decisions,
}: {
  day: string;
  events: CalendarEvent[];
  decisions: ListedProposal[];
}): ReactNode {
  const chips = [
    ...decisions.map(({ id, title, status }) => (
      <span
        key={id}
        className={classes.chip}
        data-decision={status}
        data-cancelled={status === "called-off" || undefined}
      >
        {title}
      </span>
    )),
    ...foldEvents(events).map(([event, ...others]) => (
      <span
        key={event.key}
        className={classes.chip}
        data-change={event.change}
        data-cancelled={event.isCancelled || undefined}
      >
        {!event.end && `${MARKS[event.change]} `}
        {others.length > 0 ? describeEvents(event, others.length + 1, staffWords()) : event.subject.name}
      </span>
    )),
  ];
  const shown = chips.length > MOST_LINES ? chips.slice(0, MOST_LINES - 1) : chips;
  return (
    <>
      <span className={classes.number}>{Number(day.slice(-2))}</span>
      {shown}
      {chips.length > shown.length && <span className={classes.more}>{chips.length - shown.length} more</span>}
    </>
  );
}

/** The month of the chosen day. The arrow keys move between its days. */
export function MonthGrid({ day, today, days, decided, onChoose }: MonthGridProps): ReactNode {
  const labelOf = (date: string): string => {
    const count = days.get(date)?.length;
    const titles = decided.get(date)?.map(({ title }) => title) ?? [];
    return [formatDay(date), ...titles, ...(count ? [formatCount(count, "event")] : [])].join(", ");
  };
  return (
    <RegionCalendar
      classNames={{
        day: classes.day,
        month: classes.month,
        calendarHeader: classes.heading,
        levelsGroup: classes.level,
      }}
      value={day}
      date={day}
      onChange={(date) => date && onChoose(date)}
      onDateChange={(date) => onChoose(date.slice(0, 7) === today.slice(0, 7) ? today : `${date.slice(0, 7)}-01`)}
      getDayAriaLabel={labelOf}
      getDayProps={(date) => ({ "aria-current": date === today ? "date" : undefined })}
      renderDay={(date) => <DayCell day={date} events={days.get(date) ?? []} decisions={decided.get(date) ?? []} />}
    />
  );
}
