import { DateTime } from "luxon";
import { formatDateTime } from "@/lib/words/dates";
import type { Words } from "@/lib/words/messages";

/** The notice that the agency's permits promise. Working days are Monday to Friday. */
export interface NoticePeriod {
  days: number;
  workingDays: boolean;
}

const SATURDAY = 6;

/** The first moment at which something published at `now` keeps the promise. */
export function endOfNotice({ days, workingDays }: NoticePeriod, now: number, timeZone: string): number {
  let end = DateTime.fromMillis(now, { zone: timeZone });
  if (!workingDays) return end.plus({ days }).toMillis();
  // Notice that is given at a weekend runs from the start of Monday.
  while (end.weekday >= SATURDAY) end = end.plus({ days: 1 }).startOf("day");
  for (let left = days; left > 0; left -= 1) end = end.plus({ days: end.weekday === SATURDAY - 1 ? 3 : 1 });
  return end.toMillis();
}

/** The warning for a change that starts too soon, or undefined. */
export function shortNotice(
  { noticePeriod, timeZone, words }: { noticePeriod?: NoticePeriod | null; timeZone: string; words?: Words },
  start: number,
  now: number,
): string | undefined {
  if (!noticePeriod) return undefined;
  const earliest = endOfNotice(noticePeriod, now, timeZone);
  if (start >= earliest) return undefined;
  const { days, workingDays } = noticePeriod;
  const promise = `${days} ${workingDays ? "working " : ""}${days === 1 ? "day's" : "days'"} notice`;
  return `Providers are promised ${promise}, and this gives less. The promise holds for a start after ${formatDateTime(earliest, timeZone, words)}.`;
}
