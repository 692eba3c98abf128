import type { Tone } from "@/lib/sheets/draw-map";
import { dateOrNull } from "@/lib/timeline/parts";
import type { Interval } from "@/lib/timeline/versions";
import { formatDate, formatPeriod } from "@/lib/words/dates";
import type { Messages, Words } from "@/lib/words/messages";
import { capitalised } from "@/lib/words/text";
import type { TimeZone } from "@/lib/words/time-zones";

const MOST_LISTED_DATES = 8;

export type Verb = keyof Messages["verbs"];

/** What a decision did to one rule, zone or jurisdiction, however many records that took, in a reader's words. */
export interface Line {
  kind: "rule" | "zone" | "jurisdiction" | "time zone";
  verb: Verb;
  name: string;
  /** Its public page, if it has one. */
  path?: string;
  /** The record of a private rule, which only staff are told of. */
  privateId?: string;
  /** "2,500 → 3,000" */
  figures?: string;
  /** When it applies, and whatever else needs no comparing. */
  notes: string[];
  before?: string[];
  after?: string[];
}

/** A line with the zones that it is about, and how each is drawn before the decision and after it. */
export interface Told {
  line: Line;
  before?: Map<string, Tone>;
  after?: Map<string, Tone>;
}

export interface Telling {
  words: Words;
  timeZone: TimeZone;
}

/** "From 3 Apr 2027", "3 to 5 Apr 2027; 9 Apr 2027", or for many the first, the last and their number. */
export function intervalsInWords(intervals: Interval[], telling: Telling, mostListed = MOST_LISTED_DATES): string {
  const { words, timeZone } = telling;
  const inWords = ({ start, end }: Interval): string => formatPeriod(start, dateOrNull(end), timeZone, words);
  const last = intervals.at(-1);
  if (!last || intervals.length <= mostListed) return capitalised(intervals.map(inWords).join("; "));
  if (last.end === Infinity)
    return `${intervalsInWords(intervals.slice(0, -1), telling, mostListed)}; ${inWords(last)}`;
  return words.t("history.manyDates", {
    count: intervals.length,
    from: formatDate((intervals[0] as Interval).start, timeZone, words),
    until: formatDate(last.end - 1, timeZone, words),
  });
}
