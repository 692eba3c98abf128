import type { PolicyRecord, Step } from "./schedules";
import { isOnDates } from "./steps";
import type { Interval } from "./versions";

/** Whether a rule goes on from one step into the next. */
function goesOn(earlier: Step | undefined, later: Step | undefined): boolean {
  if (!earlier?.source || !later?.source) return false;
  // A version on named dates stands between its days too, such as over the weekend on which the next takes over.
  const end = isOnDates(earlier) ? earlier.until : (earlier.records.at(-1) as PolicyRecord).period.end;
  return end >= later.at;
}

/** From when to when the rule of a record applies without a break, through all its reissues and new versions. */
export function unbrokenLife(steps: Step[], record: PolicyRecord): Interval {
  let first = steps.findIndex(({ records }) => records.includes(record));
  let last = first;
  while (goesOn(steps[first - 1], steps[first])) first--;
  while (goesOn(steps[last], steps[last + 1])) last++;
  return {
    start: (steps[first]?.records[0] ?? record).period.start,
    end: (steps[last]?.records.at(-1) ?? record).period.end,
  };
}
