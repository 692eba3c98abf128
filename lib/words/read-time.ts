import {
  asked,
  type InLocale,
  LONGEST_TEXT,
  languageOf,
  plain,
  RANGE_WORDS,
  type Read,
  refused,
  remembered,
  understood,
  valuesOf,
} from "./read";

// A time of day is "19:30", or "19:30:15" if it has seconds. Midnight is "00:00" at either end of a range.

/** It runs past midnight if `until` is not after `from`. */
export interface TimeRange {
  from: string;
  until: string;
}

export interface TimeOptions extends InLocale {
  /** The time goes with a date, so "24:00" stays "24:00". At an "end", so does "midnight". */
  onDate?: "start" | "end";
}

/** A time as it was written. */
interface Clock {
  /** Since midnight, taking an hour with no am or pm as it stands. */
  seconds: number;
  /**
   * What tells the half of the day: "am", "pm" or a word such as "noon"; the 24-hour clock, as in "19:30" or "7h";
   * a leading zero; nothing but the presence of minutes; or nothing at all.
   */
  shownBy: "half" | "24-hour" | "zero" | "minutes" | "nothing";
}

const HOUR = 3600;
const HALF_DAY = 12 * HOUR;
const DAY = 24 * HOUR;
const MOST_CHOICES = 9;

const NOON = "noon|midday|midi|mittag|mediodia|mezzogiorno";
const MIDNIGHT = "midnight|minuit|mitternacht|medianoche|mezzanotte|middernacht";
const HALF = String.raw`(?: ?[ap]\.? ?m\b\.?|[ap]\b)`;
const DIGITS = String.raw`\d\d?(?:[:.]\d\d(?:[:.]\d\d)?| ?[hu] ?\d\d|\d\d)?(?!\d)`;
const HOURS_WORD = String.raw` ?(?:h|hrs?|hours|u|uur|uhr|heures?|horas?)\b\.?`;

/** Finds one time in a text that `plain` has evened out. */
export const TIME_PATTERN = `(?:(?:12(?::00)? ?)?(?:${NOON}|${MIDNIGHT})\\b|${DIGITS}(?:${HALF}|${HOURS_WORD})?)`;
/** What joins the two ends of a range. */
export const RANGE_PATTERN = `(?: ?- ?| (?:${RANGE_WORDS})(?: las?)? )`;

const ONE_TIME = new RegExp(`^(?:kl\\.? |klo )?(${TIME_PATTERN})$`);
const FROM_WORD = String.raw`(?:(?:from|von|de las|de|das|dalle|van|od|fra|fran|klo|kl\.?) )?`;
const ONE_RANGE = `${FROM_WORD}(${TIME_PATTERN})${RANGE_PATTERN}(${TIME_PATTERN})`;
const RANGE_IN_LIST = new RegExp(
  `${ONE_RANGE}(?:$|(?: ?[,;/&+|])?(?: (?:and|und|et|y|e|en|i|og|och|ja))?(?<=[^\\d.]) ?(?=.)| (?=.))`,
  "gy",
);
const ALL_DAY =
  /^(?:all|any|always|any ?time|all (?:day|times|hours)|at all times|24 ?(?:[/x-] ?7|h|hrs|hours)|ganztags|ganztagig|immer|toute la journee|todo el dia|tutto il giorno|hele dag)$/;

const clockFormat = remembered(
  (locale) => new Intl.DateTimeFormat(locale, { timeStyle: "short", timeZone: "UTC", numberingSystem: "latn" }),
);

/** English speakers say "5:00" for the afternoon, even where their timetables say 17:00. */
export function speaksTwelveHours({ locale }: InLocale): boolean {
  return !locale || languageOf(locale) === "en" || clockFormat(locale).resolvedOptions().hour12 === true;
}

function parseClock(written: string): Clock | null {
  // Korean, Japanese and Chinese put the half of the day first.
  const halfLast = written.replace(/^(?:am|오전|午前) ?(.*)/, "$1 am").replace(/^(?:pm|오후|午後) ?(.*)/, "$1 pm");
  const text = ONE_TIME.exec(halfLast)?.[1];
  if (text === undefined) return null;
  if (new RegExp(MIDNIGHT).test(text)) return { seconds: 0, shownBy: "half" };
  if (new RegExp(NOON).test(text)) return { seconds: HALF_DAY, shownBy: "half" };
  const [hours = "", minutes, seconds] = text.replace(/^(\d\d?)(\d\d)(?!\d)/, "$1:$2").match(/\d+/g) ?? [];
  const hour = Number(hours);
  const withinHour = Number(minutes ?? 0) * 60 + Number(seconds ?? 0);
  if (Number(minutes) > 59 || Number(seconds) > 59 || hour * HOUR + withinHour > DAY) return null;
  const half = new RegExp(`\\d${HALF}$`).test(text) ? /[ap]/.exec(text)?.[0] : undefined;
  const asItStands = hour * HOUR + withinHour;
  if (half && hour >= 1 && hour <= 12)
    return { seconds: (asItStands % HALF_DAY) + (half === "p" ? HALF_DAY : 0), shownBy: "half" };
  // "19:30 pm" says the same thing twice, but "19:30 am" contradicts itself.
  if (half && (hour === 24 || (half === "p") !== hour > 12)) return null;
  if (hour === 0 || hour > 12 || /[hu]/.test(text)) return { seconds: asItStands, shownBy: "24-hour" };
  if (hours.startsWith("0")) return { seconds: asItStands, shownBy: "zero" };
  return { seconds: asItStands, shownBy: minutes ? "minutes" : "nothing" };
}

function timeAt(seconds: number): string {
  return new Date((seconds % DAY) * 1000).toISOString().slice(11, seconds % 60 === 0 ? 16 : 19);
}

const bothHalves = ({ seconds }: Clock): number[] => [seconds % HALF_DAY, (seconds % HALF_DAY) + HALF_DAY];
const isOpen = ({ shownBy }: Clock): boolean => shownBy === "minutes" || shownBy === "nothing";
/** From 1:00 to 5:59, when few rules start, so that the afternoon is the likelier meaning. */
const isSmallHour = ({ seconds }: Clock): boolean => seconds >= HOUR && seconds < 6 * HOUR;

/** "22:00", "10 pm", "7.30pm", "2200", "22h30" and "noon". A bare "10" is asked about. */
export function readTime(text: string, options: TimeOptions = {}): Read<string> {
  const written = plain(text);
  const clock = text.length > LONGEST_TEXT ? null : parseClock(written);
  if (!clock) return refused(text, `is not a time of day, such as ${printTime("19:30", options)}`);
  const isDoubtful =
    clock.shownBy === "nothing" || (clock.shownBy === "minutes" && isSmallHour(clock) && speaksTwelveHours(options));
  if (isDoubtful) return asked(text, bothHalves(clock).map(timeAt), (time) => printTime(time, options));
  const endsItsDay = clock.seconds === DAY || (options.onDate === "end" && new RegExp(MIDNIGHT).test(written));
  return understood(options.onDate && endsItsDay ? "24:00" : timeAt(clock.seconds));
}

/** As the locale writes it, if `readTime` reads that back, and otherwise on the 24-hour clock. */
export function printTime(time: string, { locale }: InLocale = {}): string {
  const short = time.replace(/^(\d\d:\d\d):00$/, "$1");
  if (!locale || !/^([01]\d|2[0-3]):[0-5]\d$/.test(short)) return short;
  // Node and browsers differ on the space before "PM", and a page must read the same on both.
  const printed = clockFormat(locale)
    .format(new Date(`1970-01-01T${short}Z`))
    .replace(/\s/g, " ");
  const clock = parseClock(plain(printed));
  return clock && timeAt(clock.seconds) === short ? printed : short;
}

/** More than nothing, and at most a day. */
const lengthOf = ([from, until]: [number, number]): number => (until - from + DAY) % DAY || DAY;

/** What two ends can mean together, the likeliest first. More than one reading needs a question. */
function readingsOf(from: Clock, until: Clock, on24Hours: boolean, options: InLocale): [number, number][] {
  const asWritten: [number, number] = [from.seconds, until.seconds];
  const saysHalf = from.shownBy === "half" || until.shownBy === "half";
  if (saysHalf) {
    const halvesOf = (clock: Clock): number[] =>
      isOpen(clock) || clock.shownBy === "zero" ? bothHalves(clock) : [clock.seconds];
    const readings = halvesOf(from)
      .flatMap((start) => halvesOf(until).map((end): [number, number] => [start, end]))
      .sort((one, other) => lengthOf(one) - lengthOf(other));
    // "7-10pm" and "11-2pm" are the shorter reading. "07:00-10pm" and "6 to midnight" may well be the longer.
    const contradictsZero = [from, until].some(
      (clock, end) => clock.shownBy === "zero" && readings[0]?.[end] !== clock.seconds,
    );
    const endsAtMidnight = until.shownBy === "half" && until.seconds === 0;
    return contradictsZero || endsAtMidnight ? readings : readings.slice(0, 1);
  }
  if (!isOpen(until)) return [asWritten];
  const [morningEnd = 0, eveningEnd = 0] = bothHalves(until);
  if (from.shownBy === "24-hour") {
    // "14:30-4:00" may end that afternoon, where "22:00-4:00" cannot.
    const couldEndSameDay = isSmallHour(until) && from.seconds > HALF_DAY && from.seconds < eveningEnd;
    return couldEndSameDay && speaksTwelveHours(options) ? [[from.seconds, eveningEnd], asWritten] : [asWritten];
  }
  const [morningStart = 0, eveningStart = 0] = bothHalves(from);
  if (until.seconds <= from.seconds) {
    // "9:00-5:00" is a working day, or a night, far more often than twenty hours.
    const overnight: [number, number][] = isOpen(from) && from.seconds < HALF_DAY ? [[eveningStart, morningEnd]] : [];
    return [[from.seconds, eveningEnd], ...overnight, asWritten];
  }
  const couldBeAfternoon = isOpen(from) && (from.shownBy === "nothing" || isSmallHour(from));
  if (on24Hours || !couldBeAfternoon || !speaksTwelveHours(options)) return [asWritten];
  const later = until.seconds + HALF_DAY;
  return [asWritten, [eveningStart, later], [morningStart, later]];
}

function readPairs(text: string, pairs: string[][], options: InLocale): Read<TimeRange[]> {
  const clocks = pairs.map((pair) => pair.map(parseClock));
  const on24Hours = clocks.flat().some((clock) => clock?.shownBy === "24-hour");
  let lists: TimeRange[][] = [[]];
  let earlierEnd = 0;
  for (const [from, until] of clocks) {
    if (!from || !until) return notARange(text, options);
    const readings = readingsOf(from, until, on24Hours, options);
    // In "8:00-12:00, 6:00-9:00" the second range goes back in time, unless it is the evening.
    const isMorning = isOpen(from) && isOpen(until) && from.seconds < until.seconds && until.seconds < HALF_DAY;
    const goesBack = isMorning && from.seconds < earlierEnd;
    if (goesBack && readings.length === 1 && !on24Hours && speaksTwelveHours(options)) {
      readings.unshift([from.seconds + HALF_DAY, until.seconds + HALF_DAY]);
    }
    earlierEnd = readings[0]?.[1] ?? 0;
    const ranges = readings.map(([start, end]) => ({ from: timeAt(start), until: timeAt(end) }));
    lists = lists.flatMap((list) => ranges.map((range) => [...list, range]));
    if (lists.length > MOST_CHOICES) return refused(text, "does not say which times are am and which are pm");
  }
  const [only = []] = lists;
  return lists.length === 1 ? understood(only) : asked(text, lists, (list) => printTimeRanges(list, options));
}

function notARange(text: string, options: InLocale): Read<never> {
  return refused(
    text,
    `is not a range of times, such as ${printTimeRange({ from: "07:30", until: "19:00" }, options)}`,
  );
}

function onlyRange(text: string, read: Read<TimeRange[]>, options: InLocale): Read<TimeRange> {
  if (read.kind === "fault") return read;
  const lists = valuesOf(read);
  if (lists.some((list) => list.length > 1)) return refused(text, "is more than one range of times");
  const ranges = lists.map(([range = { from: "00:00", until: "00:00" }]) => range);
  const [first] = ranges;
  return read.kind === "value" && first
    ? understood(first)
    : asked(text, ranges, (range) => printTimeRange(range, options));
}

/** "7am-9am, 4pm-6pm", "7:30 to 9:00 and 14:30 to 16:00". "All day" and "24/7" are an empty list. */
export function readTimeRanges(text: string, options: InLocale = {}): Read<TimeRange[]> {
  if (text.length > LONGEST_TEXT) return notARange(text, options);
  const written = plain(text.trim().replace(/\s*\n\s*/g, "; "))
    .replace(/^between (.+?) and /, "$1 to ")
    .replace(
      /(?<=^|[-,] ?)(?:(am|오전|午前)|pm|오후|午後) ?(\d\d?:\d\d)/g,
      (_, am, time) => `${time} ${am ? "am" : "pm"}`,
    );
  if (ALL_DAY.test(written)) return understood([]);
  const matches = [...written.matchAll(RANGE_IN_LIST)];
  const isWhole = matches.length > 0 && matches.map(([match]) => match).join("") === written;
  if (!isWhole) return notARange(text, options);
  const pairs = matches.map((match) => match.slice(1));
  return readPairs(text, pairs, options);
}

/** "7-10pm", "22:00–04:00", "900-1800". "9:00-5:00" is asked about. "All day" is from midnight to midnight. */
export function readTimeRange(text: string, options: InLocale = {}): Read<TimeRange> {
  return onlyRange(text, readTimeRanges(text, options), options);
}

/** A range whose ends stand apart, as in two columns. Each end helps to read the other. */
export function readTimeEnds(from: string, until: string, options: InLocale = {}): Read<TimeRange> {
  const unread = [from, until].map((end) => readTime(end, options)).find((read) => read.kind === "fault");
  if (unread) return unread;
  const text = `${from.trim()}-${until.trim()}`;
  return onlyRange(text, readPairs(text, [[plain(from), plain(until)]], options), options);
}

/** "7:30 AM – 9:00 AM", "07:30 – 09:00". `readTimeRange` reads it back. */
export function printTimeRange({ from, until }: TimeRange, options: InLocale = {}): string {
  const inLocale = [from, until].map((time) => printTime(time, options));
  const isSure = (ends: string[]): boolean => {
    const [start, end] = ends.map((each) => parseClock(plain(each)));
    return Boolean(start && end && readingsOf(start, end, false, options).length === 1);
  };
  const padded = [from, until].map((time) => printTime(time));
  // From 11:00 round to 10:00 looks like a working day unless it names the clock that it is on.
  return ([inLocale, padded].find(isSure) ?? padded.map((time) => `${time} h`)).join(" – ");
}

export function printTimeRanges(ranges: TimeRange[], options: InLocale = {}): string {
  return ranges.map((range) => printTimeRange(range, options)).join(", ");
}
