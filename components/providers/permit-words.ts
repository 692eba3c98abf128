import { formatDate, formatDateTime, formatEnd } from "@/components/ui/formats";
import type { Permit } from "@/lib/access/permits/provider";
import { isMidnight } from "@/lib/words/dates";
import type { TimeZone } from "@/lib/words/time-zones";

/** A permit that runs to the end of a day is said to last until that day. */
function permitEndWords(endsAt: number, timeZone: TimeZone): string {
  return isMidnight(endsAt, timeZone) ? formatDate(endsAt - 1, timeZone) : formatEnd(endsAt, timeZone);
}

/** "SM-27-004 · From 1 Jan 2027 · Until 31 Dec 2027" */
export function permitWords({ permitNumber, startsAt, endsAt }: Permit, timeZone: TimeZone): string {
  const from = startsAt !== null && (isMidnight(startsAt, timeZone) ? formatDate : formatDateTime)(startsAt, timeZone);
  const until = endsAt === null ? "No end date" : `Until ${permitEndWords(endsAt, timeZone)}`;
  return [permitNumber, from && `From ${from}`, until].filter(Boolean).join(" · ");
}
