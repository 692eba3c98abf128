import { lengthOf, type SpanKind } from "@/lib/timeline/named-dates";
import { plain } from "@/lib/words/read";
import type { CalendarEntry } from "./read-calendar";

const HOLIDAY =
  /holiday|\bbreak\b|vacation|recess|half.?term|no (?:school|class)|closed|\binset\b|ferien|feiertag|schulfrei|vacan|ferie|festiv|vakantie/;
const TERM = /\bterm\b|semest|trimest|quarter|school year|halbjahr|schuljahr/;

/** A span of at least this many days is a term if it is called one, and from `LONG` on whatever it is called. */
const SHORTEST_TERM = 7;
const LONG = 28;

function isTerm({ title, spans }: CalendarEntry): boolean {
  const longest = Math.max(...spans.map(lengthOf));
  return !HOLIDAY.test(plain(title)) && longest >= (TERM.test(plain(title)) ? SHORTEST_TERM : LONG);
}

/** What each of a calendar's entries probably is, for staff to confirm. Null is one that probably changes no day. */
export function guessKinds(entries: CalendarEntry[], hasOtherTerms: boolean): (SpanKind | null)[] {
  const hasTerms = hasOtherTerms || entries.some(isTerm);
  return entries.map((entry) => {
    const title = plain(entry.title);
    if (HOLIDAY.test(title)) return "holidays";
    if (isTerm(entry)) return "terms";
    if (!hasTerms) return "singles";
    // Among terms, a whole day such as Thanksgiving is free. A parents' evening or the first day of term is not.
    const isOfSchoolDay = entry.hasTimes || TERM.test(title) || /\b(?:first|last) day\b/.test(title);
    return isOfSchoolDay ? null : "holidays";
  });
}
