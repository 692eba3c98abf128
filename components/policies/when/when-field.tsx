"use client";

import { SegmentedControl, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { DateField } from "@/components/ui/date-field";
import { DateHoursFields } from "./date-hours-fields";
import { DateList } from "./date-list";
import { ListFields } from "./list-fields";
import { NamedFields } from "./named-fields";
import { RepeatFields } from "./repeat-fields";
import type { ScheduleForm } from "./use-schedule";
import type { WhenChoice } from "./when-choices";

interface WhenFieldProps {
  form: ScheduleForm;
  choices: WhenChoice[];
  /** The fields for a single start and end. */
  children: ReactNode;
}

/** When a policy or a closure applies: once, on a list of dates, on a repeat or on named dates. */
export function WhenField({ form, choices, children }: WhenFieldProps): ReactNode {
  const { schedule, setSchedule, expanded } = form;
  if (schedule.kind === "all") {
    return (
      <DateField
        label="Takes effect"
        description="Empty means on all dates that are to come. Each date keeps its own start and end."
        value={schedule.from}
        onChange={(from) => setSchedule({ ...schedule, from })}
      />
    );
  }
  return (
    <Stack gap="sm">
      {choices.length > 1 && (
        <SegmentedControl
          aria-label="When"
          styles={{ root: { flexWrap: "wrap" }, control: { flex: "1 1 auto" }, label: { paddingInline: 4 } }}
          data={choices}
          value={schedule.kind}
          onChange={(kind) => setSchedule({ ...schedule, kind })}
        />
      )}
      {schedule.kind === "named" && (
        <NamedFields value={schedule.datesId} onChange={(datesId) => setSchedule({ ...schedule, datesId })} />
      )}
      {expanded ? (
        <>
          {schedule.kind === "several" ? (
            <ListFields form={form} list={expanded.list} />
          ) : (
            <RepeatFields repeat={schedule.repeat} onChange={(repeat) => setSchedule({ ...schedule, repeat })} />
          )}
          {expanded.dates.length > 0 && (
            <DateHoursFields
              hours={expanded.hours}
              hasTimes={expanded.hasTimes}
              onChange={(hours) => setSchedule({ ...schedule, hours })}
            />
          )}
          <DateList form={form} expanded={expanded} />
        </>
      ) : (
        children
      )}
    </Stack>
  );
}
