"use client";

import { useMemo, useState } from "react";
import { useAgency } from "@/components/ui/agency";
import { staffWords } from "@/components/ui/formats";
import { MINUTE } from "@/lib/clock";
import { soonestStart } from "@/lib/timeline/soonest";
import { problemWith, type TimingFields, timingToSave } from "@/lib/words/reopen-schedule";
import { type ExpandedSchedule, expandSchedule, type Schedule, type ScheduleContext } from "@/lib/words/schedule";

export interface ScheduleForm {
  schedule: Schedule;
  setSchedule: (schedule: Schedule) => void;
  /** Null unless it is a list or a repeat. */
  expanded: ExpandedSchedule | null;
  /** For the request. They are fit to send only when there is no `problem`. */
  timing: TimingFields;
  problem: string | null;
  context: ScheduleContext;
  isChanged: boolean;
}

/** The state behind a `WhenField`, which opens with the schedule that `start` gives. */
export function useSchedule(now: number, start: (context: ScheduleContext) => Schedule): ScheduleForm {
  const { timeZone } = useAgency();
  // The time is rounded to the minute, so that hundreds of dates are not worked out again at every keystroke.
  const earliest = soonestStart(Math.ceil(now / MINUTE) * MINUTE);
  const context = useMemo(() => ({ earliest, timeZone, words: staffWords() }), [earliest, timeZone]);
  const [first] = useState(() => start(context));
  const [schedule, setSchedule] = useState(first);
  const outcome = useMemo(() => {
    const expanded = expandSchedule(schedule, context);
    return { expanded, timing: timingToSave(schedule, context, expanded), problem: problemWith(schedule, expanded) };
  }, [schedule, context]);
  return { schedule, setSchedule, ...outcome, context, isChanged: schedule !== first };
}
