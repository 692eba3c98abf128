"use client";

import { Button, CloseButton, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatCount, formatPeriod, formatWeekday } from "@/components/ui/formats";
import { timeZoneName } from "@/lib/words/dates";
import { type DateRange, type ExpandedSchedule, MAX_DATES, rangeKey, withoutDates } from "@/lib/words/schedule";
import type { ScheduleForm } from "./use-schedule";
import classes from "./when.module.css";

/** The dates exactly as they will be published. */
export function DateList({ form, expanded }: { form: ScheduleForm; expanded: ExpandedSchedule }): ReactNode {
  const { schedule, setSchedule, context } = form;
  const { timeZone } = context;
  const { dates, past, overlapping, problem } = expanded;
  if (dates.length === 0) return null;
  const remove = (removed: DateRange[]): void => setSchedule(withoutDates(schedule, removed, context));
  const isTooLong = dates.length > MAX_DATES;
  return (
    <Stack gap={4} align="flex-start">
      <Text role="status" fz={13} c={problem ? "red.7" : "dimmed"}>
        {problem ?? `${formatCount(dates.length, "date")}, in ${timeZoneName(timeZone)}.`}
      </Text>
      {past.length > 0 && !isTooLong && (
        <Button size="compact-xs" variant="default" onClick={() => remove(past)}>
          Remove {formatCount(past.length, "past date")}
        </Button>
      )}
      {!isTooLong && (
        <ul aria-label="Chosen dates" className={classes.dates}>
          {dates.map((date) => {
            const words = formatPeriod(date.start_date, date.end_date, timeZone);
            const fault = (past.includes(date) && "past") || (overlapping.includes(date) && "overlaps");
            return (
              <li key={rangeKey(date)} data-fault={fault || undefined}>
                <span className={classes.weekday}>{formatWeekday(date.start_date, timeZone)}</span>{" "}
                <span className={classes.words}>
                  {words}
                  {fault && ` (${fault})`}
                </span>
                <CloseButton size={24} iconSize={14} aria-label={`Remove ${words}`} onClick={() => remove([date])} />
              </li>
            );
          })}
        </ul>
      )}
    </Stack>
  );
}
