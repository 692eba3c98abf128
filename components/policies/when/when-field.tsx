"use client";

import { SegmentedControl, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import type { Schedule } from "@/lib/words/schedule";
import { DateHoursFields } from "./date-hours-fields";
import { DateList } from "./date-list";
import { ListFields } from "./list-fields";
import { RepeatFields } from "./repeat-fields";
import type { ScheduleForm } from "./use-schedule";

type Choice = { value: Schedule["kind"]; label: string };

const ONCE: Choice[] = [{ value: "once", label: "Once" }];
const MANY: Choice[] = [
  { value: "several", label: "Several dates" },
  { value: "repeat", label: "Repeat" },
];

interface WhenFieldProps {
  form: ScheduleForm;
  /** The choices that have a single start and end. */
  singleChoices?: Choice[];
  /** The fields for a single start and end. */
  children: ReactNode;
}

/** When a policy or a closure applies: once, on a list of dates, or on a repeat. */
export function WhenField({ form, singleChoices = ONCE, children }: WhenFieldProps): ReactNode {
  const { schedule, setSchedule, expanded } = form;
  return (
    <Stack gap="sm">
      <SegmentedControl
        aria-label="When"
        styles={{ control: { flex: "1 1 auto" }, label: { paddingInline: 6 } }}
        data={[...singleChoices, ...MANY]}
        value={schedule.kind}
        onChange={(kind) => setSchedule({ ...schedule, kind })}
      />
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
