import { formatCount, formatEnd, formatPeriod } from "@/components/ui/formats";
import type { ChangeRequest } from "@/lib/changes/requests";

export const requestPath = (id: string): string => `/admin/review?change=${id}`;

/** "Cancel “Match day”", "New dates for “Match day”: 10 Apr 2027" */
export function requestWords({ wish, name, createdAt }: ChangeRequest, timeZone: string): string {
  if (wish.kind === "set") {
    const { add = [], remove = [], reopen = [], close } = wish;
    if (close)
      return `Close ${formatCount(close.zoneIds.length, "zone")} of “${name}”: ${formatPeriod(close.start, close.end, timeZone)}`;
    if (reopen.length > 0) return `Open ${formatCount(reopen.length, "zone")} of “${name}” again`;
    if (add.length === 0) return `Take ${formatCount(remove.length, "zone")} out of “${name}”`;
    return `Add ${formatCount(add.length, "zone")} to “${name}”${remove.length > 0 ? ` and take out ${remove.length}` : ""}`;
  }
  if (wish.action === "correct") return `Publish the correction of “${name}”`;
  if (wish.action === "cancel") return wish.all ? `Cancel every date of “${name}”` : `Cancel “${name}”`;
  if (wish.start !== undefined)
    return `New dates for “${name}”: ${formatPeriod(wish.start, wish.end ?? null, timeZone)}`;
  if (!wish.end) return `Let “${name}” go on with no end`;
  return `End “${name}” ${wish.end <= createdAt ? "as soon as possible" : `at ${formatEnd(wish.end, timeZone)}`}`;
}
