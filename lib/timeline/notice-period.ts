import { DateTime } from "luxon";
import { formatDateTime } from "@/lib/words/dates";
import type { Words } from "@/lib/words/messages";
import { type TimeZone, timeZoneAt } from "@/lib/words/time-zones";

/** The notice that the agency's permits promise. Working days are Monday to Friday. */
export interface NoticePeriod {
  days: number;
  workingDays: boolean;
}

const SATURDAY = 6;

/** The first moment at which something published at `now` keeps the promise. */
export function endOfNotice({ days, workingDays }: NoticePeriod, now: number, timeZone: TimeZone): number {
  let end = DateTime.fromMillis(now, { zone: timeZoneAt(timeZone, now) });
  if (!workingDays) return end.plus({ days }).toMillis();
  // Notice that is given at a weekend runs from the start of Monday.
  while (end.weekday >= SATURDAY) end = end.plus({ days: 1 }).startOf("day");
  for (let left = days; left > 0; left -= 1) end = end.plus({ days: end.weekday === SATURDAY - 1 ? 3 : 1 });
  return end.toMillis();
}

/** The warning for a change that starts too soon, or undefined. */
export function shortNotice(
  { noticePeriod, timeZones, words }: { noticePeriod?: NoticePeriod | null; timeZones: TimeZone; words?: Words },
  start: number,
  now: number,
): string | undefined {
  if (!noticePeriod) return undefined;
  const earliest = endOfNotice(noticePeriod, now, timeZones);
  if (start >= earliest) return undefined;
  const { days, workingDays } = noticePeriod;
  const promise = `${days} ${workingDays ? "working " : ""}${days === 1 ? "day's" : "days'"} notice`;
  return `Providers are promised ${promise}, and this gives less. The promise holds for a start after ${formatDateTime(earliest, timeZones, words)}.`;
}
