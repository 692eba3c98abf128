import type { PolicyDetails } from "@/lib/policies/read";
import { reopenSchedule, scheduleOfDates } from "@/lib/words/reopen-schedule";
import { newSchedule, type Schedule, type ScheduleContext } from "@/lib/words/schedule";
import { SEVERAL_DATES, type WhenChoice } from "./when-choices";

export interface Opened {
  /** The draft to edit, or the published policy to follow with a new version. */
  source?: PolicyDetails;
  /** A policy to duplicate. */
  original?: PolicyDetails;
  /** The new version is for all the coming dates of a policy that has several. */
  isForAllDates?: boolean;
}

/** A duplicate keeps its original's named dates, or those of its several dates that are not over or cancelled. */
function scheduleOfDuplicate(original: PolicyDetails, context: ScheduleContext): Schedule {
  if (!original.hasSeveralDates) return reopenSchedule({ ...original, allDates: false }, context);
  const dates = original.plan.flatMap(({ start, end, state, isEnding }) =>
    !isEnding && state !== "cancelled" && end !== null && end > context.earliest
      ? { start_date: start, end_date: end }
      : [],
  );
  return dates.length > 0 ? scheduleOfDates(dates, context) : newSchedule("once");
}

/** The "when" with which the policy form opens. */
export function startingSchedule({ source, original, isForAllDates }: Opened, context: ScheduleContext): Schedule {
  if ((original ?? source)?.hasLostDates) return newSchedule("named");
  if (original) return scheduleOfDuplicate(original, context);
  if (source?.hasSeveralDates && isForAllDates) return newSchedule("all");
  return source ? reopenSchedule(source, context) : newSchedule("once");
}

/** A new version has one start and one end, and that of one date among several is for that date. */
export function whenChoicesFor(source: PolicyDetails | undefined): WhenChoice[] {
  const named: WhenChoice = { value: "named", label: "Named dates" };
  const isNewVersion = source?.stage === "published" || Boolean(source?.policy.prev_policies?.length);
  if (!isNewVersion) return [{ value: "once", label: "Once" }, ...SEVERAL_DATES, named];
  return source?.hasSeveralDates ? [] : [{ value: "once", label: "Any date" }, named];
}
