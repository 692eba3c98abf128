import type { ChangeRequest } from "@/lib/changes/requests";
import { formatEnd, formatPeriod } from "@/lib/words/dates";

export const requestPath = (id: string): string => `/admin/review?change=${id}`;

/** "Cancel “Match day”", "New dates for “Match day”: 10 Apr 2027" */
export function requestWords({ wish, name, createdAt }: ChangeRequest, timeZone: string): string {
  if (wish.action === "correct") return `Publish the correction of “${name}”`;
  if (wish.action === "cancel") return wish.all ? `Cancel every date of “${name}”` : `Cancel “${name}”`;
  if (wish.start !== undefined)
    return `New dates for “${name}”: ${formatPeriod(wish.start, wish.end ?? null, timeZone)}`;
  if (!wish.end) return `Let “${name}” go on with no end`;
  return `End “${name}” ${wish.end <= createdAt ? "as soon as possible" : `at ${formatEnd(wish.end, timeZone)}`}`;
}
