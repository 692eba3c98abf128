import { toMdsText } from "@/lib/mds/values";
import type { DaySpan, SpanKind } from "@/lib/timeline/named-dates";
import { dayOf } from "@/lib/words/dates";
import { calledOffBy, readFixtureList } from "@/lib/words/fixture-list";
import {
  type InLocale,
  LONGEST_TEXT,
  mapRead,
  plain,
  RANGE_WORDS,
  type Read,
  refused,
  understood,
  valuesOf,
} from "@/lib/words/read";
import { type DateOptions, dateOrderShownBy, monthNamed, printDateRange, readDateRange } from "@/lib/words/read-date";
import { readDays } from "@/lib/words/read-days";
import type { TimeZone } from "@/lib/words/time-zones";

// A list of terms, holidays or single dates as people type and paste it: a date or a range on each line, perhaps with a name.

export interface LineContext extends InLocale {
  now: number;
  timeZone: TimeZone;
}

export interface DayLine {
  /** From 0. */
  line: number;
  /** A choice's label can take the place of the whole line. */
  read: Read<DaySpan>;
  /** It gave a time of day too, as a fixture does. Only its day counts. */
  hasTime?: true;
}

/** A line, parted into what may be its dates and what is then its name. */
interface Parts {
  dates: string;
  label: string;
}

const JOINING = `${RANGE_WORDS}|and|und|et|y`;
const MARKS_AT_ENDS = /^[\s,;:–—-]+|[\s,;:–—-]+$/g;
const NUMBERED_NAME = /^\D+ \d\d?$/;
/** The 27 of "Week 27, 28 Nov" belongs to the name. That of "Thanksgiving 27, 28 Nov" is a day. */
const COUNTED = /\b(?:term|semester|trimester|quarter|period|session|week|day|game|match|round|no\.?|#) ?\d\d?,?$/i;

/** Words beside a date are its name only if they cannot be the mistyped rest of it. */
function isNameBefore(words: string): boolean {
  const name = plain(words);
  const leadsToDate = new RegExp(`(?:^| )(?:${JOINING})$|\\d ?[-&]$`).test(name);
  return !leadsToDate && (!/\d/.test(name) || NUMBERED_NAME.test(name.replace(/,$/, "")));
}

function isNameAfter(words: string): boolean {
  return /^\D*\p{L}\D*$/u.test(words) && !new RegExp(`^(?:${JOINING})(?: |$)`).test(plain(words));
}

/** "Dec" may be half of a range's end, and "except Fridays" and "Mon-Thu" change which days are meant. */
function bearsOnDates({ label }: Parts): boolean {
  const narrows = /^(?:not|except|excluding|ausser|sauf)\b/.test(plain(label));
  return narrows || monthNamed(label) !== undefined || readDays(label).kind !== "fault";
}

/** Whether what stands before a colon is itself a date with its year, and so no name. */
function startsWithDate(words: string): boolean {
  const dated = /^.*?\b20\d\d\b/.exec(words)?.[0];
  return dated !== undefined && looksLikeDates(dated, {});
}

function partsOf(dates: string, label: string): Parts {
  const bare = label.replace(MARKS_AT_ENDS, "").replace(/^\((.*)\)$/, "$1");
  return { dates: dates.replace(/[,;:]+$/, ""), label: bare };
}

/** The ways to part a line, with the longest dates first. */
function partings(line: string): Parts[] {
  const colon = line.lastIndexOf(": ");
  const words = line.split(/\s+/);
  const atSpaces = words.slice(1).flatMap((_, index) => {
    const before = words.slice(0, index + 1).join(" ");
    const after = words.slice(index + 1).join(" ");
    const mayEndInDay = /\d/.test(before) && !COUNTED.test(before);
    return [
      ...(isNameBefore(before) && !mayEndInDay ? [partsOf(after, before)] : []),
      ...(isNameAfter(after) ? [partsOf(before, after)] : []),
    ];
  });
  const hasNameAndColon = colon > 0 && !startsWithDate(line.slice(0, colon));
  return [
    partsOf(line, ""),
    ...(hasNameAndColon ? [{ dates: line.slice(colon + 2), label: line.slice(0, colon).trim() }] : []),
    ...atSpaces.filter((parts) => !bearsOnDates(parts)).sort((one, other) => other.dates.length - one.dates.length),
  ];
}

/** Whether a text has the shape of a date or a range, even of one that the calendar lacks. */
function looksLikeDates(text: string, options: DateOptions): boolean {
  const read = readDateRange(text, options);
  return read.kind !== "fault" || !read.fault.includes("is not a date or a range");
}

/** A spreadsheet's row has its first and last day in two cells. */
function withCellsJoined(line: string, options: DateOptions): string {
  const cells = line.split("\t").flatMap((cell) => cell.trim() || []);
  const dates = cells.filter((cell) => looksLikeDates(cell, options));
  const names = cells.filter((cell) => !dates.includes(cell));
  const isClear = cells.length > 1 && dates.length > 0 && names.every(isNameBefore);
  if (!isClear) return cells.join(" ");
  return [names.join(" "), dates.join(" – ")].filter(Boolean).join(": ");
}

function withLabel(span: DaySpan, label: string): DaySpan {
  return label ? { ...span, label: toMdsText(label) } : span;
}

function readParts({ dates, label }: Parts, options: DateOptions): Read<DaySpan> {
  let read = readDateRange(dates, options);
  // "13 Oct 20" is more likely half typed than meant.
  const isOver = read.kind === "value" && read.value.last < (options.today ?? "");
  if (isOver) read = readDateRange(dates, { ...options, confirmsYear: true });
  const isFarOff = read.kind === "value" && (read.value.first < "2000" || read.value.last >= "2200");
  if (isFarOff) return refused(dates, "has a year that is out of range");
  return mapRead(
    read,
    (span) => withLabel(span, label),
    (choice) => (label ? `${label}: ${choice}` : choice),
  );
}

/** The day of a fixture, such as "Sat 3 April, 7:30 pm, Rovers". */
function dayOfFixture(text: string, { order }: DateOptions, context: LineContext): string | undefined {
  const [date] = readFixtureList(text, { ...context, order: order === "unknown" ? null : order }).dates;
  return date?.hasTime ? dayOf(date.start, context.timeZone) : undefined;
}

/** One day for a term is half of a range, as in "2 Sep - Christmas", unless it stands alone or after a name and a colon. */
function isHalfOfTerm(written: string, parts: Parts | undefined, read: Read<DaySpan>): boolean {
  if (read.kind === "fault") return false;
  const isPlain = parts !== undefined && (!parts.label || written.endsWith(`: ${parts.dates}`));
  return !isPlain && valuesOf(read).every(({ first, last }) => first === last);
}

/** Every line that is not empty, each read whole. A heading over a pasted table is passed over. */
export function readDayLines(text: string, context: LineContext, kind: SpanKind): DayLine[] {
  const inLocale: DateOptions = { locale: context.locale, today: dayOf(context.now, context.timeZone) };
  const lines = text
    .split("\n")
    .map((written, line) => ({ line, written: written.trim() }))
    .filter(({ written, line }) => written !== "" && !(line === 0 && /^\D+\t\D+$/.test(written)))
    .map((each) => {
      const candidates =
        each.written.length > 3 * LONGEST_TEXT ? [] : partings(withCellsJoined(each.written, inLocale));
      return { ...each, parts: candidates.find(({ dates }) => looksLikeDates(dates, inLocale)) };
    });
  const shown = dateOrderShownBy(
    lines.flatMap(({ parts, written }) => parts?.dates ?? /\d\d?[-/.]\d\d?[-/.]\d+/.exec(written)?.[0] ?? []),
    inLocale,
  );
  const options: DateOptions = { ...inLocale, order: shown ?? "unknown" };
  const readLine = ({ line, written, parts }: (typeof lines)[number]): DayLine => {
    // "Classes cancelled" is an ordinary name for a holiday.
    const mark = kind === "singles" && calledOffBy(written);
    if (mark) return { line, read: refused(written, `is marked “${mark}”. Take out the line, or the mark`) };
    if (parts) return { line, read: readParts(parts, options) };
    const day = dayOfFixture(written, options, context);
    if (day) return { line, read: understood({ first: day, last: day }), hasTime: true };
    return { line, read: refused(written, "is not a date or a range of dates, such as Easter: 3-5 April 2027") };
  };
  return lines.map((each) => {
    const dayLine = readLine(each);
    if (kind !== "terms" || !isHalfOfTerm(each.written, each.parts, dayLine.read)) return dayLine;
    return { line: each.line, read: refused(each.written, "has only one date. Give the term's first and last day") };
  });
}

/** Lines that `readDayLines` reads back. */
export function printDayLines(spans: DaySpan[], options: InLocale): string {
  const lineOf = (span: DaySpan): string =>
    [span.label, printDateRange(span, options, "long")].filter(Boolean).join(": ");
  return spans.map(lineOf).join("\n");
}
