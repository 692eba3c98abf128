"use client";

import { useMemo, useState } from "react";
import { useAgency } from "@/components/ui/agency";
import { staffWords } from "@/components/ui/formats";
import { soonestStart } from "@/lib/timeline/soonest";
import {
  type DateRange,
  type ExpandedSchedule,
  expandSchedule,
  newSchedule,
  type Schedule,
  type ScheduleContext,
} from "@/lib/words/schedule";

const MINUTE = 60_000;

export interface ScheduleForm {
  schedule: Schedule;
  setSchedule: (schedule: Schedule) => void;
  /** Null while there is only one date. */
  expanded: ExpandedSchedule | null;
  context: ScheduleContext;
  isChanged: boolean;
}

/** The state behind a `WhenField`. `saved` holds the dates of a draft that is opened again. */
export function useSchedule(now: number, kind: Schedule["kind"], saved?: DateRange[]): ScheduleForm {
  const { timeZone } = useAgency();
  const [first] = useState(() => newSchedule(saved ? "several" : kind, saved, timeZone));
  const [schedule, setSchedule] = useState(first);
  // The time is rounded to the minute, so that hundreds of dates are not worked out again at every keystroke.
  const earliest = soonestStart(Math.ceil(now / MINUTE) * MINUTE);
  const context = useMemo(() => ({ earliest, timeZone, words: staffWords() }), [earliest, timeZone]);
  const expanded = useMemo(() => expandSchedule(schedule, context), [schedule, context]);
  return { schedule, setSchedule, expanded, context, isChanged: schedule !== first };
}
