import { Refusal } from "@/lib/refusal";
import type { Planning } from "./planning";
import type { Step } from "./schedules";
import { soonestStart } from "./soonest";
import { endOfStep, hasBegun } from "./steps";
import type { Ground } from "./stretches";
import { hasDayBetween, stretchesOnDates } from "./stretches-on-dates";
import type { Subject } from "./wishes";

/** A version is known only by its records, so one on named dates needs a day to come until it has had its first. */
export function requireDates(wished: Step[], ground: Ground, cause: Subject, planning: Planning): void {
  const { now } = planning;
  for (const step of wished) {
    const { source } = step;
    if (!source?.record.datesId) continue;
    const dates = ground.namedDates.get(source.record.datesId);
    const start = soonestStart(now, step.at);
    const end = endOfStep(wished, step);
    if (step.isDraft) {
      if (dates && stretchesOnDates(step, dates, start, end, ground).length > 0) continue;
      const message = dates
        ? `It would never apply: no day of “${dates.name}” is still to come on its weekdays, within its dates and while its zones are in force.`
        : "The named dates that it is for have been deleted. Choose others.";
      planning.report({ kind: "policy", id: step.id }, { code: "dates-out-of-order", field: "named_dates", message });
      continue;
    }
    const isCutShort = end < step.until;
    if (!dates || isCutShort || hasBegun(step, soonestStart(now))) continue;
    planning.attempt(cause, () => {
      if (hasDayBetween(source, dates, start, end, ground.timeZones)) return;
      const advice = "Leave it a day, or cancel the rule.";
      throw new Refusal("conflict", `“${source.name}” would never apply on any of “${dates.name}”. ${advice}`);
    });
  }
}
