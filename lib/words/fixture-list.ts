import { DateTime, Info } from "luxon";
import { endFromWallClock, fromWallClock } from "./dates";

/** A date as staff gave it, before any hours are chosen for it. Epoch milliseconds. */
export interface ListedDate {
  start: number;
  /** For a time with no end, such as a kick-off, this equals `start`. */
  end: number;
  /** Without a time, `start` and `end` span whole days. */
  hasTime: boolean;
}

/** How to read 03/04/2027. */
export type DateOrder = "day-first" | "month-first";

export interface FixtureList {
  /** `line` counts from 0. */
  dates: (ListedDate & { line: number })[];
  unread: { line: number; text: string; reason: string }[];
  /** A numeric date that could be read in either order, if no line of the list shows which is meant. */
  ambiguous: { text: string; readings: Record<DateOrder, string> } | null;
}

interface Context {
  now: number;
  timeZone: string;
  /** The order that staff chose. It counts only where the list itself does not show the order. */
  order?: DateOrder | null;
}

/** A date as it stands in a line. In a numeric date, `day` is the first number, which may turn out to be the month. */
interface WrittenDate {
  text: string;
  before: string;
  after: string;
  year?: number;
  month: number;
  day: number;
  isNumeric: boolean;
}

const MONTHS = Info.months("long", { locale: "en-US" });
const WEEKDAYS = Info.weekdays("long", { locale: "en-US" });

const MONTH = `(?<month>${MONTHS.flatMap((name) => [name, name.slice(0, 3)]).join("|")}|Sept)(?![a-z])\\.?`;
const NOT_A_TIME = String.raw`(?![\d:]|[.h]\d\d\b| ?[ap]\.?m\b)`;
const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th)?`;
const YEAR = String.raw`(?<year>20\d\d)(?!\d)`;

/** The ways to write a date, surest first. The first that a line matches is the one used. */
const DATE_PATTERNS = [
  String.raw`${YEAR}[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)(?!\d)`, // 2027-04-03
  String.raw`${DAY}[-/]${MONTH}[-/](?<year>(?:20)?\d\d)${NOT_A_TIME}`, // 3-Apr-27
  String.raw`${DAY}\.? ?(?:of )?${MONTH}[,\s]+${YEAR}`, // 3 April 2027
  String.raw`${MONTH} ?${DAY}[,\s]+${YEAR}`, // Apr 3, 2027
  String.raw`(?<day>\d\d?)(?<numeric>[-/.])(?<month>\d\d?)\k<numeric>(?<year>(?:20)?\d\d)(?!\d)`, // 03/04/2027
  String.raw`${DAY}\.?[ -]?(?:of )?${MONTH}`, // 3 April
  `${MONTH}[ -]?${DAY}${NOT_A_TIME}`, // Apr 3
  String.raw`(?<day>\d\d?)(?<numeric>/)(?<month>\d\d?)(?![\d/])`, // 3/4
].map((pattern) => new RegExp(`(?<![\\da-z:])${pattern}`, "i"));

const ZONED_ISO_TIME = /\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-](?:0\d|1[0-4]):?\d\d)/g;
const WEEKDAY_BEFORE = /\b(mon|tue|wed|thu|fri|sat|sun)(?:s|r|rs|day|sday|nesday|rsday|urday)?[.,\s]*$/i;
const DAY_BEFORE = /(?<![\d:.])\d\d?(?:st|nd|rd|th)?(?:[-/]| ?(?:to|and|&) ?| - )$/i;
const DAY_AFTER = new RegExp(String.raw`^ ?(?:[-/&]|to|and)? ?\d\d?${NOT_A_TIME}(?! ?(?:-|to) ?[\d:.]+ ?[ap]m)`, "i");
const TIME = /(?<![\d:.$£€])(\d\d?)(?:[:.h](\d\d)(?::\d\d(?:\.\d+)?)?(?!\d))?(?: ?([ap])\.?m\b\.?)?/gi;
const RANGE_MARK = /^ ?(?:-|to|until|till) ?$/i;

/** Reads one date a line, in the agency's time zone. A line that gives no date is returned with the reason. */
export function readFixtureList(text: string, context: Context): FixtureList {
  const lines = text
    .split("\n")
    .map((written, line) => ({ line, text: written.trim() }))
    .filter((each) => each.text !== "")
    .filter((each, index) => index > 0 || !isHeading(each.text))
    .map((each) => ({ ...each, date: findDate(tidy(each.text, context.timeZone)) }));
  const numeric = lines.flatMap(({ date }) => (date?.isNumeric ? [date] : []));
  const shownOrder = orderShownBy(numeric);
  const order = shownOrder ?? context.order;
  const doubtful = shownOrder ? undefined : numeric.find(isAmbiguous);

  const list: FixtureList = { dates: [], unread: [], ambiguous: doubtful ? bothReadings(doubtful) : null };
  for (const { line, text, date } of lines) {
    // An ambiguous date waits for staff to choose the order.
    if (date && isAmbiguous(date) && !order) continue;
    const read = date ? readDate(inOrder(date, order), context) : "No date found";
    if (typeof read === "string") list.unread.push({ line, text, reason: read });
    else list.dates.push({ ...read, line });
  }
  return list;
}

function isHeading(line: string): boolean {
  return /\bdates?\b/i.test(line) && !/\d|\btb[acd]\b/i.test(line);
}

/** Evens out spaces, dashes and quotes, and puts times that name their own offset on the agency's clock. */
function tidy(line: string, timeZone: string): string {
  const onAgencyClock = (iso: string): string => DateTime.fromISO(iso, { zone: timeZone }).toFormat("yyyy-LL-dd HH:mm");
  return line
    .replace(/(?:[^\S\t]|")+/g, " ")
    .replace(/[‐-―−]/g, "-")
    .replace(/\b(?:12 )?noon\b/gi, "12:00")
    .replace(ZONED_ISO_TIME, onAgencyClock);
}

function findDate(line: string): WrittenDate | null {
  const match = DATE_PATTERNS.map((pattern) => pattern.exec(line)).find(Boolean);
  if (!match?.groups) return null;
  const { year, month = "", day, numeric } = match.groups;
  const namedMonth = MONTHS.findIndex((name) => name.toLowerCase().startsWith(month.toLowerCase())) + 1;
  return {
    text: match[0],
    before: line.slice(0, match.index),
    after: line.slice(match.index + match[0].length),
    year: year ? 2000 + (Number(year) % 100) : undefined,
    month: namedMonth || Number(month),
    day: Number(day),
    isNumeric: numeric !== undefined,
  };
}

function isAmbiguous({ isNumeric, day, month }: WrittenDate): boolean {
  return isNumeric && day !== month && [day, month].every((number) => number >= 1 && number <= 12);
}

/** A number above 12 can only be a day. Lines that contradict each other show nothing. */
function orderShownBy(dates: WrittenDate[]): DateOrder | null {
  const hasDayFirst = dates.some(({ day, month }) => day > 12 && day <= 31 && month <= 12);
  const hasMonthFirst = dates.some(({ day, month }) => month > 12 && month <= 31 && day <= 12);
  if (hasDayFirst === hasMonthFirst) return null;
  return hasDayFirst ? "day-first" : "month-first";
}

function bothReadings({ text, day, month }: WrittenDate): FixtureList["ambiguous"] {
  const readings = { "day-first": `${day} ${MONTHS[month - 1]}`, "month-first": `${MONTHS[day - 1]} ${month}` };
  return { text, readings };
}

function inOrder(date: WrittenDate, order: DateOrder | null | undefined): WrittenDate {
  const isMonthFirst = isAmbiguous(date) ? order === "month-first" : date.isNumeric && date.month > 12;
  return isMonthFirst ? { ...date, day: date.month, month: date.day } : date;
}

/** The date and its times, or the reason why the line is not used. */
function readDate(date: WrittenDate, { now, timeZone }: Context): ListedDate | string {
  // A spreadsheet with start and end columns may give the same date twice.
  const rest = `${date.before}\t${date.after.replace(date.text, "\t")}`;
  const hasNumberBeside = DAY_BEFORE.test(date.before) || (date.year === undefined && DAY_AFTER.test(date.after));
  if (hasNumberBeside || findDate(rest)) return "Give one date on each line, such as 3 April 2027";
  const otherYear = date.year === undefined && /^[,\s]+(19\d\d|2[1-9]\d\d|[3-9]\d{3})\b/.exec(date.after);
  if (otherYear) return `The year ${otherYear[1]} is out of range`;

  const day = calendarDay(date, DateTime.fromMillis(now, { zone: timeZone }));
  if (!day) return "There is no such date";
  const weekday = WEEKDAYS[day.weekday - 1] ?? "";
  const writtenWeekday = WEEKDAY_BEFORE.exec(date.before)?.[1]?.toLowerCase();
  if (writtenWeekday && !weekday.toLowerCase().startsWith(writtenWeekday))
    return `${day.toFormat("d LLL yyyy")} is a ${weekday}`;

  const [from, until] = findTimes(rest);
  if (!from) return wholeDays(day.toISODate(), day.toISODate(), timeZone);
  const start = fromWallClock({ date: day.toISODate(), time: from }, timeZone);
  const lastDay = until && until < from ? day.plus({ days: 1 }) : day;
  const end = fromWallClock({ date: lastDay.toISODate(), time: until ?? from }, timeZone);
  return start === null || end === null ? "There is no such time" : { start, end, hasTime: true };
}

/** With no year, the next such date, today included. Eight years always hold a 29 February. */
function calendarDay({ year, month, day }: WrittenDate, today: DateTime): DateTime<true> | null {
  const years = year ? [year] : Array.from({ length: 9 }, (_, ahead) => today.year + ahead);
  for (const each of years) {
    const found = DateTime.utc(each, month, day, { locale: "en-US" });
    if (found.isValid && (year || found.toISODate() >= today.toFormat("yyyy-LL-dd"))) return found;
  }
  return null;
}

/** The times of day in a line, as "19:30". A bare number counts only where it opens a range, as in "7-10pm". */
function findTimes(line: string): string[] {
  const numbers = [...line.matchAll(TIME)];
  return numbers.flatMap((match, index) => {
    const [text, hour, minute, half] = match;
    const next = numbers[index + 1];
    const opensRange = next && RANGE_MARK.test(line.slice(match.index + text.length, next.index));
    if (half || !opensRange || !next[3] || Number(hour) > 12) return half || minute ? [clock(hour, minute, half)] : [];
    // In "11-2pm" the start is in the other half of the day, and in "7-10pm" in the same.
    const isSameHalf = Number(hour) % 12 <= Number(next[1]) % 12;
    return [clock(hour, minute, isSameHalf === (next[3].toLowerCase() === "p") ? "p" : "a")];
  });
}

function clock(hour: string | undefined, minute = "00", half?: string): string {
  const isTwelveHour = half !== undefined && Number(hour) <= 12;
  const hours = isTwelveHour ? (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hour);
  return `${String(hours).padStart(2, "0")}:${minute}`;
}

/** From the start of one day to the end of another. Both are real dates, written as "2027-04-03". */
export function wholeDays(first: string, last: string, timeZone: string): ListedDate {
  const start = fromWallClock({ date: first, time: "" }, timeZone);
  const end = endFromWallClock({ date: last, time: "" }, timeZone);
  if (start === null || end === null) throw new Error(`${first} to ${last} is not a range of dates.`);
  return { start, end, hasTime: false };
}
