import { DateTime } from "luxon";
import { dayOf, endFromWallClock, fromWallClock, toWallClock } from "./dates";
import { findTimes, type Period, SAME_DATE } from "./fixture-times";
import { type InLocale, plain, RANGE_WORDS, remembered, valuesOf } from "./read";
import { type DateOptions, type DateOrder, dateOrderShownBy, monthsIn, printDate, readDate } from "./read-date";
import { printTime, printTimeRange } from "./read-time";
import { type TimeZone, timeZoneAt } from "./time-zones";

// Finds the date among the other words of each line. lib/words/read-date.ts says which day it is.

/** A date as staff gave it, before any hours are chosen for it. */
export interface ListedDate extends Period {
  /** Without a time, `start` and `end` span whole days. */
  hasTime: boolean;
}

interface UnreadLine {
  line: number;
  text: string;
  reason: string;
  /** The reason is a question, and these are its answers. Each `text` can take the line's place. */
  choices?: { label: string; text: string }[];
}

export interface FixtureList {
  /** `line` counts from 0. */
  dates: (ListedDate & { line: number })[];
  unread: UnreadLine[];
  /** A numeric date that could be read in either order, if no line of the list shows which is meant. */
  ambiguous: { text: string; readings: Record<DateOrder, string> } | null;
}

interface Context extends InLocale {
  now: number;
  timeZone: TimeZone;
  /** The order that staff chose. It counts only where the list itself does not show the order. */
  order?: DateOrder | null;
}

/** A date as it stands in a line. */
interface FoundDate {
  text: string;
  before: string;
  after: string;
  hasYear: boolean;
}

const NOT_A_TIME = String.raw`(?![\d:]|[.h]\d\d(?!\d)| ?(?:[ap]\.?m|h|uhr)\b)`;
const DAY = String.raw`\d\d?(?:st|nd|rd|th|er)?`;
const YEAR = String.raw`(?<year>20\d\d)(?!\d)`;

/** Where a date can stand, surest first. Months are in English or the agency's language: others are teams' names too. */
const datePatterns = remembered((locale): RegExp[] => {
  const names = ["en", locale].flatMap((language) => [...monthsIn(language).keys()]);
  const month = `(?:${names.filter((name) => /^\p{L}{3,}$/u.test(name)).join("|")})(?![a-z])\\.?`;
  return [
    String.raw`${YEAR}[-/.]\d\d?[-/.]\d\d?(?!\d)`, // 2027-04-03
    String.raw`${DAY}[-/]${month}[-/](?<year>(?:20)?\d\d)${NOT_A_TIME}`, // 3-Apr-27
    String.raw`${DAY}\.? ?(?:of |de )?${month}[,\s]+(?:de )?${YEAR}`, // 3 April 2027
    String.raw`${month} ?${DAY}[,\s]+${YEAR}`, // Apr 3, 2027
    String.raw`\d\d?(?<mark>[-/.])\d\d?\k<mark>(?<year>(?:20)?\d\d)(?!\d)`, // 03/04/2027
    String.raw`${DAY}\.?[ -]?(?:of |de )?${month}`, // 3 April
    `${month}[ -]?${DAY}${NOT_A_TIME}`, // Apr 3
    String.raw`\d\d?/\d\d?(?![\d/])`, // 3/4
  ].map((pattern) => new RegExp(`(?<![\\da-z:])${pattern}`));
});

const ZONED_ISO_TIME = /\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-](?:0\d|1[0-4]):?\d\d)/g;
const WEEKDAY = String.raw`\b(mon|tue|wed|thu|fri|sat|sun)(?:s|r|rs|day|sday|nesday|rsday|urday)?`;
const WEEKDAY_BEFORE = new RegExp(String.raw`${WEEKDAY}[.,\s]*$`);
/** "Sun Devils" is a team, so no word may follow it. */
const WEEKDAY_AFTER = new RegExp(String.raw`^[,\s(]+${WEEKDAY}\.?(?:$|[,)\t]| \d)`);
const JOINT = `(?:[-/]| ?(?:to|and|[&+]) ?| (?:-|or|und|et|${RANGE_WORDS}) )`;
const DAY_BEFORE = new RegExp(
  [
    String.raw`(?<![\d:.])${DAY}\.?${JOINT}$`, // 3-5 April
    String.raw`${WEEKDAY}[.,]* ${DAY}(?:${JOINT}|, )${WEEKDAY}[.,\s]*$`, // Wed 3 to Fri 5 April
    String.raw`^(?:${WEEKDAY}s?[.,]* )?(?:${DAY}\.?, )+$`, // 3, 10 April
  ].join("|"),
);
/** As in "April 3, 10, 17" and "Apr 3 through 5", or a year of two digits. */
const LISTED_AFTER = new RegExp(
  `^(?:, | ?'| ?\\+ ?| (?:or|${RANGE_WORDS}) )${DAY}(?=$|[,\\s])${NOT_A_TIME}(?! (?:noon|-|to))`,
);
const DAY_AFTER = new RegExp(String.raw`^ ?(?:[-/&]|to|and)? ?\d\d?${NOT_A_TIME}(?! ?(?:-|to) ?[\d:.]+ ?[ap]m)`);
const CALLED_OFF =
  /\b(?:cancell?ed|postponed|ppd|p ?- ?p|(?:called|rained|match|game) off|abandoned|abgesagt|verschoben|fallt aus|annulee?|reportee?|(?:cancel|aplaz|adi)ad[ao]|(?:annull|rinvi)at[ao]|afgelast|uitgesteld)\b/;

/** The words by which a line says that its event will not take place on its date. */
export function calledOffBy(line: string): string | undefined {
  return CALLED_OFF.exec(plain(line))?.[0];
}

/** Reads one date a line, in the agency's time zone. A line that gives no date is returned with the reason. */
export function readFixtureList(text: string, context: Context): FixtureList {
  const { now, timeZone, locale } = context;
  const patterns = text.trim() ? datePatterns(locale ?? "en") : [];
  const written = text
    .split("\n")
    .map((each, line) => ({ line, text: each.trim() }))
    .filter((each) => each.text !== "");
  const heading = written[0] && isHeading(written[0].text) ? plain(written[0].text) : "";
  const lines = written
    .slice(heading ? 1 : 0)
    .map((each) => ({ ...each, date: findDate(tidy(each.text, timeZone), patterns) }));
  const dateTexts = lines.flatMap(({ date }) => date?.text ?? []);
  const shownOrder = dateOrderShownBy(dateTexts, context);
  const today = dayOf(now, timeZone);
  const options: DateOptions = { locale, today, order: shownOrder ?? context.order ?? "unknown" };
  const ambiguous = shownOrder ? null : firstAmbiguous(dateTexts, options);

  const list: FixtureList = { dates: [], unread: [], ambiguous };
  for (const { line, text, date } of lines) {
    const read = date ? readLine(date, { ...context, patterns, heading, options }) : { reason: "No date found" };
    if (read && "reason" in read) list.unread.push({ line, text, ...read });
    else if (read) list.dates.push({ ...read, line });
  }
  return list;
}

/** Gives one answer to every line that asks this question, by writing the answer in the line's place. */
export function answerLines(text: string, { unread }: FixtureList, question: string, label: string): string {
  const asking = new Map(
    unread.filter(({ reason }) => reason === question).map(({ line, choices }) => [line, choices]),
  );
  return text
    .split("\n")
    .map((written, line) => asking.get(line)?.find((choice) => choice.label === label)?.text ?? written)
    .join("\n");
}

function isHeading(line: string): boolean {
  return /\bdates?\b/i.test(line) && !/\d|\btb[acd]\b/i.test(line);
}

/** Evens out each cell of the line, and puts times that name their own offset on the agency's clock. */
function tidy(line: string, timeZone: TimeZone): string {
  const onAgencyClock = (iso: string): string =>
    DateTime.fromISO(iso, { zone: timeZoneAt(timeZone, Date.parse(iso)) }).toFormat("yyyy-LL-dd HH:mm");
  return line
    .replaceAll(',"', ",")
    .replaceAll('"', " ")
    .replace(ZONED_ISO_TIME, onAgencyClock)
    .split("\t")
    .map(plain)
    .join("\t");
}

function findDate(line: string, patterns: RegExp[]): FoundDate | null {
  const match = patterns.map((pattern) => pattern.exec(line)).find(Boolean);
  if (!match) return null;
  return {
    text: match[0].replace(/[,\s]+/g, " "),
    before: line.slice(0, match.index),
    after: line.slice(match.index + match[0].length).replace(match[0], SAME_DATE),
    hasYear: match.groups?.year !== undefined,
  };
}

function firstAmbiguous(texts: string[], options: DateOptions): FixtureList["ambiguous"] {
  for (const text of texts.filter((each) => /^\d\d?[-/.]\d/.test(each))) {
    const read = readDate(text, { ...options, order: "unknown" });
    if (read.kind !== "choice") continue;
    const [dayFirst = "", monthFirst = ""] = valuesOf(read);
    const spell = (day: string, format: string): string => DateTime.fromISO(day, { locale: "en-US" }).toFormat(format);
    return { text, readings: { "day-first": spell(dayFirst, "d LLLL"), "month-first": spell(monthFirst, "LLLL d") } };
  }
  return null;
}

interface ListContext extends Context {
  patterns: RegExp[];
  heading: string;
  options: DateOptions;
}

/** The date and its times, or why the line is not used. Null while it waits for staff to choose the order. */
function readLine(date: FoundDate, context: ListContext): ListedDate | Pick<UnreadLine, "reason" | "choices"> | null {
  const { timeZone, patterns, options } = context;
  const rest = `${date.before}\t${date.after}`;
  const mark = calledOffBy(rest);
  if (mark) return { reason: `It is marked “${mark}”` };
  const hasNumberBeside =
    DAY_BEFORE.test(date.before) || (!date.hasYear && (DAY_AFTER.test(date.after) || LISTED_AFTER.test(date.after)));
  if (hasNumberBeside || findDate(rest, patterns))
    return { reason: "Give one date on each line, such as 3 April 2027" };
  const otherYear = !date.hasYear && /^[,\s]+(19\d\d|2[1-9]\d\d|[3-9]\d{3}|20\d|20\d{3})\b/.exec(date.after);
  if (otherYear) return { reason: `The year ${otherYear[1]} is out of range` };

  const day = readDate(date.text, options);
  if (day.kind === "choice") return null;
  if (day.kind === "fault") return { reason: "There is no such date" };
  const weekday = (WEEKDAY_BEFORE.exec(date.before) ?? WEEKDAY_AFTER.exec(date.after))?.[1];
  const named = weekday ? readDate(`${weekday} ${printDate(day.value)}`) : day;
  if (named.kind === "fault") return { reason: named.fault.replace(/\.$/, "") };

  const times = findTimes(rest, { ...context, day: day.value });
  if ("fault" in times) return { reason: times.fault };
  if (times.question) {
    const none = times.mayHaveNone ? [{ label: "No time", text: printDate(day.value) }] : [];
    return { reason: times.question, choices: [...times.periods.map((each) => answerOf(each, context)), ...none] };
  }
  const [period] = times.periods;
  return period ? { ...period, hasTime: true } : wholeDays(day.value, day.value, timeZone);
}

function answerOf({ start, end }: Period, { timeZone, locale, heading }: ListContext): { label: string; text: string } {
  const { date, time: from } = toWallClock(start, timeZone);
  const range = { from, until: toWallClock(end, timeZone).time };
  const spell = (options: InLocale): string =>
    end > start ? printTimeRange(range, options) : printTime(from, options);
  // A heading may name another zone for the lines that name none.
  return { label: spell({ locale }), text: `${printDate(date)} ${spell({})}${heading && " local time"}` };
}

/** From the start of one day to the end of another. Both are real dates, written as "2027-04-03". */
export function wholeDays(first: string, last: string, timeZone: TimeZone): ListedDate {
  const start = fromWallClock({ date: first, time: "" }, timeZone);
  const end = endFromWallClock({ date: last, time: "" }, timeZone);
  if (start === null || end === null) throw new Error(`${first} to ${last} is not a range of dates.`);
  return { start, end, hasTime: false };
}
