import { DateTime } from "luxon";
import {
  asked,
  type InLocale,
  LONGEST_TEXT,
  languageOf,
  languagesFor,
  mapRead,
  plain,
  RANGE_WORDS,
  type Read,
  refused,
  remembered,
  understood,
} from "./read";
import { weekdaysNamed } from "./read-days";

// A date is "2027-04-03": a day of the calendar, in no time zone.

/** How to read 03/04/2027. */
export const DATE_ORDERS = ["day-first", "month-first"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** Both days are included. */
export interface DaySpan {
  first: string;
  last: string;
}

export interface DateOptions extends InLocale {
  /** Lets the year be left out: the date is then the next such day, today included. */
  today?: string;
  /** For a file or a list, whose order need not be the agency's. With "unknown", 03/04/2027 is always asked about. */
  order?: DateOrder | "unknown";
  /** A year that is missing or has two digits may be half typed, so the reading is offered and not taken. */
  confirmsYear?: boolean;
}

/** A date as it was written. */
interface Written {
  /** In a numeric date this is the first number, which may turn out to be the month. */
  day: number;
  month: number;
  year?: string;
  /** What stands between the numbers, where the order of day and month is open. */
  mark?: string;
  /** What the name of a day beside it can mean, from 0 for Monday. */
  weekdays?: number[];
}

const FIRST_YEAR = 1900;
const LAST_YEAR = 9997;

const DAY = String.raw`(?<day>\d\d?)(?:st|nd|rd|th|er|o)?`;
const NAME = String.raw`(?<name>\p{L}{3,})\.?`;
const YEAR = String.raw`(?<year>\d{4}|\d\d)`;

const SHAPES = [
  // "2027-04-1" is the first half of a date, where "2027-4-1" is a whole one.
  String.raw`(?!\d{4}-0\d-\d$)(?<year>\d{4})(?<between>[-/.]) ?(?<month>\d\d?)\k<between> ?(?<day>\d\d?)\.?`,
  String.raw`(?<year>\d{4})[年년] ?(?<month>\d\d?)[月월] ?(?<day>\d\d?)[日일]`,
  String.raw`(?<year>20\d\d)(?<month>\d\d)(?<day>\d\d)`,
  String.raw`(?<day>\d\d?)(?<mark>[-/.]) ?(?<month>\d\d?)\k<mark> ?${YEAR}`,
  String.raw`(?<day>\d\d?)(?<mark>/)(?<month>\d\d?)`,
  String.raw`(?<day>\d\d?)(?<mark>\.) ?(?<month>\d\d?)\.`,
  String.raw`${DAY}\.?[-/ ]?(?:of |de )?${NAME}(?:(?:[-/]|,? (?:del? )?|,)${YEAR})?`,
  `${NAME}[- ]?${DAY}(?:(?:,? |,)${YEAR})?`,
].map((shape) => new RegExp(`^(?:(?:the|den|le|el) )?${shape}$`, "u"));

/** Each way in which a language writes each month, alone and within a date. */
export const monthsIn = remembered((locale): Map<string, number> => {
  const formats = (["long", "short"] as const).flatMap((month) =>
    [undefined, "numeric" as const].map(
      (day) => new Intl.DateTimeFormat(locale, { month, day, timeZone: "UTC", calendar: "gregory" }),
    ),
  );
  const names = new Map<string, number>(languageOf(locale) === "en" ? [["sept", 9]] : []);
  for (let month = 1; month <= 12; month++) {
    for (const format of formats) {
      const name = format.formatToParts(Date.UTC(2024, month - 1, 1)).find(({ type }) => type === "month")?.value;
      names.set(plain(name ?? "").replace(".", ""), month);
    }
  }
  return names;
});

/** From 1 for January. The agency's own language wins where two use one word. */
export function monthNamed(word: string, { locale }: InLocale = {}): number | undefined {
  const name = plain(word);
  const speaker = [locale ?? "en", ...languagesFor(locale)].find((each) => monthsIn(each).has(name));
  return speaker === undefined ? undefined : monthsIn(speaker).get(name);
}

function parseBare(written: string, options: InLocale): Written | null {
  const parts = SHAPES.map((shape) => shape.exec(written)?.groups).find(Boolean);
  const month = parts?.name ? monthNamed(parts.name, options) : Number(parts?.month);
  return parts && month !== undefined ? { day: Number(parts.day), month, year: parts.year, mark: parts.mark } : null;
}

/** With or without the name of its day, before or after it. */
function parse(written: string, options: InLocale): Written | null {
  const bare = parseBare(written, options);
  if (bare) return bare;
  const dayBefore = /^(?<name>\p{L}{2,}(?:-feira)?)[.,]* ?(?<date>.+)$/u.exec(written)?.groups;
  const dayAfter = /^(?<date>.+?)(?:,? \(?|(?<=日))(?<name>\p{L}{2,})\.?\)?$/u.exec(written)?.groups;
  for (const { name = "", date = "" } of [dayBefore ?? {}, dayAfter ?? {}]) {
    const parsed = parseBare(date, options);
    const weekdays = parsed ? weekdaysNamed(name, options) : [];
    if (parsed && weekdays.length > 0) return { ...parsed, weekdays };
  }
  return null;
}

const localOrder = remembered((locale): DateOrder | "unknown" => {
  const parts = new Intl.DateTimeFormat(locale, { dateStyle: "short" }).formatToParts(0);
  const first = parts.find(({ type }) => type !== "literal")?.type;
  if (first === "day") return "day-first";
  return first === "month" ? "month-first" : "unknown";
});

/** The order that can be taken without asking. Nobody who puts the month first writes 03.04.2027. */
function settledOrder(mark: string | undefined, { locale, order }: DateOptions): DateOrder | "unknown" {
  if (order) return order;
  const usual = locale ? localOrder(locale) : "unknown";
  return usual === "month-first" && mark === "." ? "unknown" : usual;
}

function orderShown(dates: Written[]): DateOrder | null {
  const numeric = dates.filter(({ mark }) => mark);
  const hasDayFirst = numeric.some(({ day, month }) => day > 12 && day <= 31 && month <= 12);
  const hasMonthFirst = numeric.some(({ day, month }) => month > 12 && month <= 31 && day <= 12);
  if (hasDayFirst === hasMonthFirst) return null;
  return hasDayFirst ? "day-first" : "month-first";
}

/** The order that a list's dates or ranges show, since a number above 12 can only be a day. Null if none does, or they disagree. */
export function dateOrderShownBy(texts: string[], options: InLocale = {}): DateOrder | null {
  return orderShown(texts.flatMap((text) => parseEnds(text, options) ?? []));
}

const fullYear = (year: string): number => Number(year) + (year.length === 2 ? 2000 : 0);

/** In its own year, or else in the first of these years that has such a day and passes the test. */
function onCalendar(date: Written, order: DateOrder, years: number[], fits: (day: string) => boolean): string | null {
  const isSwapped = date.mark !== undefined && order === "month-first";
  const month = isSwapped ? date.day : date.month;
  const day = isSwapped ? date.month : date.day;
  const inYear = (year: number): string | null => DateTime.utc(year, month, day).toISODate();
  if (date.year) return inYear(fullYear(date.year));
  return years.map(inYear).find((each) => each !== null && fits(each)) ?? null;
}

/** Eight years always hold a 29 February. */
const yearsFrom = (day: string): number[] => Array.from({ length: 9 }, (_, ahead) => Number(day.slice(0, 4)) + ahead);

/** The days, or the reason why there are none. An end with no year takes it from the other end. */
function spanIn(order: DateOrder, [start, end]: [Written, Written], options: DateOptions): DaySpan | string {
  const { today = "" } = options;
  const stated = [start, end].flatMap(({ year }) => (year ? [fullYear(year)] : []));
  if (stated.length === 0 && !today) return "needs its year";
  if (stated.some((year) => year < FIRST_YEAR || year > LAST_YEAR)) return "has a year that is out of range";
  const statedLast = end.year ? onCalendar(end, order, [], () => true) : null;
  const lastYear = Number(statedLast?.slice(0, 4));
  const first = statedLast
    ? onCalendar(start, order, [lastYear, lastYear - 1], (day) => day <= statedLast)
    : onCalendar(start, order, yearsFrom(today), (day) => day >= today);
  const last = first && onCalendar(end, order, yearsFrom(first).slice(0, 2), (day) => day >= first);
  if (!first || !last) return "is not on the calendar";
  // "5-3 April" is a slip, not a range of almost a year.
  const wrapsWithinMonth = first.slice(5, 7) === last.slice(5, 7) && first.slice(8) > last.slice(8);
  if (last < first || (wrapsWithinMonth && stated.length < 2)) return "ends before it starts";
  return wrongWeekday(start, first) ?? wrongWeekday(end, last) ?? { first, last };
}

function wrongWeekday({ weekdays }: Written, date: string): string | null {
  const day = DateTime.fromISO(date, { zone: "utc", locale: "en-US" });
  if (!weekdays || weekdays.includes(day.weekday - 1)) return null;
  return `names the wrong day: ${day.toFormat("d LLL yyyy")} is a ${day.toFormat("cccc")}`;
}

function readEnds(text: string, ends: [Written, Written], options: DateOptions): Read<DaySpan> {
  const mark = ends.find((end) => end.mark)?.mark;
  const settled = orderShown(ends) ?? settledOrder(mark, options);
  const outcomes = (settled === "unknown" ? DATE_ORDERS : [settled]).map((order) => spanIn(order, ends, options));
  const spans = outcomes.filter((outcome) => typeof outcome !== "string");
  const [span] = spans;
  if (!span) return refused(text, String(outcomes[0]));
  const isOneReading = spans.every(({ first, last }) => first === span.first && last === span.last);
  const isYearSure = !options.confirmsYear || ends.some(({ year }) => year?.length === 4);
  if (isOneReading && isYearSure) return understood(span);
  return asked(text, spans, (each) => printDateRange(each, options, "long"));
}

/** "2027-04-03", "3 April 2027", "Sat, Apr 3, 2027", "3. Okt. 2027", and "03/04/2027" in the locale's order. */
export function readDate(text: string, options: DateOptions = {}): Read<string> {
  const date = text.length > LONGEST_TEXT ? null : parse(plain(text), options);
  if (!date) return refused(text, `is not a whole date, such as ${printDate("2027-04-23", options)}`);
  return mapRead(readEnds(text, [date, date], options), ({ first }) => first);
}

/** The two ends of a range. An end that is only a day, as in "3-5 April" and "Apr 3-5", borrows the other's month. */
function parseEnds(text: string, options: InLocale): [Written, Written] | null {
  if (text.length > LONGEST_TEXT) return null;
  const written = plain(text).replace(/^(?:from|vom|von|du|del|dal|van|od) /, "");
  const single = parse(written, options);
  if (single) return [single, single];
  for (const joint of written.matchAll(new RegExp(` ?(?:-|\\.\\.) ?| (?:${RANGE_WORDS}) `, "g"))) {
    const before = written.slice(0, joint.index);
    const after = written.slice(joint.index + joint[0].length);
    const start = parse(before, options);
    const end = parse(after, options);
    if (start && end) return [start, end];
    const firstDay = new RegExp(`^${DAY}\\.?$`).exec(before)?.groups;
    if (firstDay && end && /^\d/.test(after) && (end.mark ?? ".") === "." && !/^\d{4}/.test(after)) {
      const dayFirst = { ...end, mark: undefined };
      return [{ day: Number(firstDay.day), month: end.month }, dayFirst];
    }
    const lastDay = new RegExp(`^${DAY}(?:,? (?<year>\\d{4}))?$`).exec(after)?.groups;
    if (lastDay && start && !start.mark && !start.year && /\d(?:st|nd|rd|th)?$/.test(before))
      return [start, { day: Number(lastDay.day), month: start.month, year: lastDay.year }];
  }
  return null;
}

/** "3-5 April 2027", "Dec 21 to Jan 4, 2028", "2027-04-03 – 2027-04-05". One date is a range of one day. */
export function readDateRange(text: string, options: DateOptions = {}): Read<DaySpan> {
  const ends = parseEnds(text, options);
  if (!ends) return refused(text, "is not a date or a range of dates, such as 3-5 April 2027");
  return readEnds(text, ends, options);
}

/** As the locale writes it, if `readDate` reads that back, and otherwise as "3 Apr 2027". "long" names the month. */
export function printDate(date: string, { locale }: InLocale = {}, dateStyle: "medium" | "long" = "medium"): string {
  const day = DateTime.fromISO(date, { zone: "utc", locale: "en-US" });
  if (!day.isValid) return date;
  const fixed = day.toFormat(dateStyle === "long" ? "d LLLL yyyy" : "d LLL yyyy");
  if (!locale) return fixed;
  const printed = day
    .toLocaleString({ dateStyle }, { locale, outputCalendar: "gregory", numberingSystem: "latn" })
    .replace(/\s/g, " ");
  const parsed = parse(plain(printed), { locale });
  const order = settledOrder(parsed?.mark, { locale });
  if (!parsed || (parsed.mark && order === "unknown")) return fixed;
  return onCalendar(parsed, order === "unknown" ? "day-first" : order, [], () => true) === date ? printed : fixed;
}

export function printDateRange(
  { first, last }: DaySpan,
  options: InLocale = {},
  dateStyle?: "medium" | "long",
): string {
  return [...new Set([first, last])].map((date) => printDate(date, options, dateStyle)).join(" – ");
}
