import { addDays, fromWallClock } from "./dates";
import { type InLocale, valuesOf } from "./read";
import { RANGE_PATTERN, readTime, readTimeEnds, speaksTwelveHours, TIME_PATTERN, type TimeRange } from "./read-time";
import type { TimeZone } from "./time-zones";

// Finds the times among the other words of a fixture's line. lib/words/read-time.ts says what each one means.

/** Epoch milliseconds. For a time with no end, such as a kick-off, they are equal. */
export interface Period {
  start: number;
  end: number;
}

export interface LineContext extends InLocale {
  /** The line's date, as "2027-04-03". */
  day: string;
  timeZone: TimeZone;
  /** The list's heading, which may name a zone for every line or a column of ends. */
  heading: string;
}

/** No period is a whole day. With a question, staff must choose among the periods, or none if it `mayHaveNone`. */
export type LineTimes = { periods: Period[]; question?: string; mayHaveNone?: boolean } | { fault: string };

/** One time or range in a line. */
interface Mention {
  text: string;
  from: string;
  until?: string;
  before: string;
  after: string;
  /** False for the 1930 of "v Rovers 1930", which may be a kick-off or the year of the club. */
  isTime: boolean;
}

/** Stands where a line gives its date a second time, as a sheet with columns for start and end does. */
export const SAME_DATE = "\v";

const ZONES: [names: RegExp, zone: string][] = [
  [/^(?:e[sd]?t|eastern)\b/, "America/New_York"],
  [/^(?:c[sd]?t|central)\b/, "America/Chicago"],
  [/^(?:m[sd]?t|mountain)\b/, "America/Denver"],
  [/^(?:p[sd]?t|pacific)\b/, "America/Los_Angeles"],
  [/^(?:ak[sd]?t)\b/, "America/Anchorage"],
  [/^(?:hs?t)\b/, "Pacific/Honolulu"],
  [/^(?:a[sd]t)\b/, "America/Halifax"],
  [/^(?:utc|gmt|z)\b/, "UTC"],
  [/^(?:bst|uk time)\b/, "Europe/London"],
  [/^wet\b/, "Europe/Lisbon"],
  [/^(?:ces?t|mes?z)\b/, "Europe/Paris"],
  [/^(?:ees?t)\b/, "Europe/Helsinki"],
  [/^(?:ae[sd]?t)\b/, "Australia/Sydney"],
  [/^(?:nz[sd]?t)\b/, "Pacific/Auckland"],
  [/^(?:[jk]st)\b/, "Asia/Tokyo"],
];
/** A zone that is not in the table, or whose name several share. */
const OTHER_ZONE =
  /^(?:ist|sgt|hkt|brt|art|clt|msk|sast|a[cw][sd]t|n[sd]t|\p{L}+ time|(?:east|west) coast|(?:america|europe|asia|africa|australia|us)\/\w+)\b/u;
const ZONE_BEFORE = /\b([ecmp][sd]?t|utc|gmt|bst|ces?t)[:) ]+$/;

const MENTION = new RegExp(
  `(?<![\\p{L}\\d:$£€#]|\\d\\.)(${TIME_PATTERN})(?:${RANGE_PATTERN}(${TIME_PATTERN}))?(?![\\d:]| ?[$£€%])`,
  "gu",
);
/** Tells a time from a score, a round or a squad: "2-1", "Game 12", "12U". */
const SURELY_A_TIME = /\d[:.]\d\d|\d ?(?:[ap]\.? ?m|h|uhr|uur)|\du\d|^(?:[1-9]|1[0-2])p$|^\p{L}|noon|midnight/u;
const BEFORE_A_TIME = /(?:\b(?:at|ko|kick-? ?off|starts?|from|um)|@):? ?$/;
const BEFORE_GATES = /\b(?:gates?|doors?|turnstiles?|einlass)(?: opens?)?(?: at| from| ab)?:? ?$/;
const BEFORE_AN_END = /\b(?:until|till|ends?(?: at)?):? ?$/;
const BEFORE_A_PRICE = /\b(?:tickets?|price|eur|usd|gbp|chf):? ?$/;
/** Half-typed times, such as "7:3", "19:" and "7.3pm". */
const BROKEN_TIME = /\d:(?!\d\d| ?\p{L})|\d{3}:\d|\d\.\d ?[ap]\.?m\b/u;
/** Events start on a multiple of five minutes, which "Bologna 1909" and "1860 Munich" are not. */
const BARE_CLOCK = /^(?:[1-9]|[01]\d|2[0-3])[0-5][05]$/;
/** Not "Schalke 04" or "Hannover 96". */
const BARE_HOUR = /^(?:[1-9]|1\d|2[0-4])$/;
/** Below this, "2-1" is a score. */
const EARLIEST_BARE_RANGE = 6;
const BEFORE_A_COUNT =
  /\b(?:round|rd|game|match(?:day)?|week|day|leg|stage|pitch|field|court|hall|gate|group|div(?:ision)?|league|tier|under|u|no|nr|of|spieltag|journee|jornada)\.?[ -]?$/;
/** "7 30" and "19,30", with nothing after them that would make the 30 an hour. */
const PARTED_CLOCK = /(?<![\p{L}\d:.-])([1-9]|1\d|2[0-3])(?:[ ,;']|-(?!15))(00|15|30|45)(?=$|[\t,)]| (?:vs?|at)\b)/gu;
const HOUR_WORD = "one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve";
const SPOKEN_HOUR = `(?:1[0-2]|[1-9]|${HOUR_WORD}|noon|midnight)`;
const TIME_IN_WORDS = new RegExp(
  [
    String.raw`(?:half|quarter|five|ten|twenty|5|10|2[05]|min(?:ute)?s)[ -]past[ -]${SPOKEN_HOUR}(?!\d)`,
    String.raw`(?:quarter|five|ten|twenty|min(?:ute)?s)[ -](?:to|till?|after|before)[ -]${SPOKEN_HOUR}(?![\d:])`,
    // "Half 7" is 7:30 in Britain and 6:30 in the Netherlands. "Brighton Half 9am" is a race.
    String.raw`(?:hal[fbv]|viertel(?: nach| vor)?|kwart (?:over|voor)) ${SPOKEN_HOUR}\b(?![:.]\d| ?[ap]\.?m\b)`,
    String.raw`(?:${HOUR_WORD})[ -](?:o'? ?clock|[ap]\.?m|fifteen|thirty|forty)\b`,
    String.raw`(?:at|ko|kick-? ?off) (?:${HOUR_WORD})(?! ?\p{L})`,
    String.raw`\d\d? ?(?:h |heures? )?(?:et demie?|et quart|moins le quart|y media|y cuarto|e mezz[ao]|thirty|fifteen)\b`,
    `${SPOKEN_HOUR} (?:in the (?:morning|afternoon|evening)|at night)`,
  ]
    .map((pattern) => String.raw`(?<![\p{L}\d:.])${pattern}`)
    .join("|"),
  "u",
);

/** Whether figures with nothing to mark them as a time could still be one, as in "v Rovers 730" and "Fair 9-5". */
function couldBeTime({ from, until, before, after }: Omit<Mention, "isTime">, heading: string): boolean {
  const isSeason = /^[-/]\d/.test(after) || /\d[-/]$/.test(before);
  if (isSeason || BEFORE_A_PRICE.test(before)) return false;
  const ends = until === undefined ? [from] : [from, until];
  const areFigures = ends.every((end) => BARE_CLOCK.test(end) || BARE_HOUR.test(end));
  if (!areFigures) return false;
  if (ends.some((end) => BARE_CLOCK.test(end))) return true;
  // Lists are full of small numbers, so an hour alone counts only where a time would stand.
  const hasNoTimeColumn = heading !== "" && !/time|kick|\bko\b|start|hours|from/.test(heading);
  if (hasNoTimeColumn || BEFORE_A_COUNT.test(before)) return false;
  return until === undefined ? /^[ .)]*$/.test(after) : Number(from) >= EARLIEST_BARE_RANGE;
}

function mentionsIn(line: string, heading: string): Mention[] {
  const mentions = [...line.matchAll(MENTION)].flatMap((match) => {
    const [text, from = "", until] = match;
    const before = line.slice(0, match.index);
    const followsDate = /^[^\t]*\t ?$/.test(before) && (until !== undefined || /^\d{4}$/.test(text));
    const after = line.slice(match.index + text.length);
    const isAnnounced = BEFORE_A_TIME.test(before) || /^ ?o'? ?clock/.test(after);
    const isTime = SURELY_A_TIME.test(text) || isAnnounced || (followsDate && !/^20[2-9]\d$/.test(text));
    const isPrice = BEFORE_A_PRICE.test(before) && /^\d+\.\d\d$/.test(text);
    const mention = { text, from, until, before, after, isTime };
    return (isTime || couldBeTime(mention, heading)) && !isPrice ? [mention] : [];
  });
  // Beside a start that is plainly a time, a bare number is part of a name.
  const hasStart = mentions.some(({ isTime, before }) => isTime && !BEFORE_GATES.test(before));
  return hasStart ? mentions.filter(({ isTime }) => isTime) : mentions;
}

/** Each thing that a mention can mean. None if it is no time at all. */
function meaningsOf({ from, until, after }: Mention, context: LineContext): Partial<TimeRange>[] {
  if (until !== undefined) return valuesOf(readTimeEnds(from, until, context));
  // A match at "7:30" is seldom in the morning, though a rule that starts then usually is.
  const isCalledEvening = /^1[01][:.]\d\d$/.test(from) && /^ (?:in the evening|at night)/.test(after);
  const isLikelyEvening = isCalledEvening || (/^[1-9][:.]?\d\d$/.test(from) && speaksTwelveHours(context));
  const reads = (isLikelyEvening ? [`${from} pm`, `${from} am`] : [from]).map((text) =>
    readTime(text, { ...context, onDate: "start" }),
  );
  return reads.flatMap(valuesOf).map((time) => ({ from: time }));
}

function periodOf({ from = "", until = from }: Partial<TimeRange>, day: string, timeZone: TimeZone): Period {
  const lastDay = addDays(day, until < from ? 1 : 0);
  return {
    start: fromWallClock({ date: day, time: from }, timeZone) ?? 0,
    end: fromWallClock({ date: lastDay, time: until }, timeZone) ?? 0,
  };
}

/** The zone that a text begins with: its IANA name or offset, "local", "unknown", or null if it names none. */
function zoneOpening(text: string): string | null {
  const opening = text.replace(/^(?:[\s,([]|- )+/, "");
  if (/^local\b/.test(opening)) return "local";
  const offset = /^(?:(?:utc|gmt) ?([-+])|\+)(\d\d?)(?::?(\d\d))?\b/.exec(opening);
  if (offset) return `UTC${offset[1] ?? "+"}${offset[2]}:${offset[3] ?? "00"}`;
  // "Central Park" and "Mt Vernon" are grounds, so a name that is also a word counts only where nothing follows it.
  const isGround = /^(?:eastern|central|mountain|pacific|mt\.?|wet) (?!time|vs?\b|at\b)\p{L}/u.test(opening);
  const known = isGround ? undefined : ZONES.find(([names]) => names.test(opening));
  return known?.[1] ?? (OTHER_ZONE.test(opening) ? "unknown" : null);
}

/** What one mention can mean. One in another zone may be a broadcast's time or a slip, so it has both readings. */
function readMention(mention: Mention, context: LineContext): { periods: Period[]; isSure: boolean } {
  const { day, timeZone, heading } = context;
  const zone =
    zoneOpening(mention.after) ??
    zoneOpening(ZONE_BEFORE.exec(mention.before)?.[1] ?? "") ??
    zoneOpening(/\b(?:times?|kick-? ?off|start)\b(.*)/.exec(heading)?.[1] ?? "");
  const zones = zone === null || zone === "local" || zone === "unknown" ? [timeZone] : [zone, timeZone];
  const meanings = meaningsOf(mention, context);
  const periods = distinct(zones.flatMap((each) => meanings.map((meaning) => periodOf(meaning, day, each))));
  // The time of the gates or of the end, with no other, is not surely the one to count from.
  const mayNotBeStart = BEFORE_GATES.test(mention.before) || (!mention.until && BEFORE_AN_END.test(mention.before));
  return { periods, isSure: periods.length === 1 && zone !== "unknown" && !mayNotBeStart && mention.isTime };
}

function distinct(periods: Period[]): Period[] {
  return [...new Map(periods.map((period) => [`${period.start} ${period.end}`, period])).values()];
}

/** Two single times, as the start and the end. */
function joined([first, second, ...others]: Mention[]): Mention | null {
  if (!first || !second || others.length > 0 || first.until || second.until) return null;
  return { ...second, text: `${first.text}-${second.text}`, from: first.from, until: second.from };
}

/** `line` is as `plain` writes it, with a tab in place of its date. */
export function findTimes(line: string, context: LineContext): LineTimes {
  if (TIME_IN_WORDS.test(line)) return { fault: "Write the time in figures, such as 19:30" };
  const evened = line.replace(/(?<=\t)t(?=\d)|(?<=:\d\d:\d\d)\.\d+/g, "").replace(PARTED_CLOCK, "$1$2");
  const found = mentionsIn(evened, context.heading);
  const isBroken = BROKEN_TIME.test(line);
  const range = joined(found);
  const hasColumnOfEnds = line.includes(SAME_DATE) || /\b(?:ends?|until|finish|to)\b/.test(context.heading);
  const mentions = range && hasColumnOfEnds ? [range] : found;
  const readings = mentions.map((mention) => ({ mention, ...readMention(mention, context) }));
  if (isBroken || readings.some(({ periods }) => periods.length === 0)) return { fault: "There is no such time" };
  if (readings.length === 0) return { periods: [] };

  const all = readings.flatMap(({ periods }) => periods);
  const latest = Math.max(...all.map(({ start }) => start));
  const isOpening = ({ mention, periods }: (typeof readings)[number]): boolean =>
    BEFORE_GATES.test(mention.before) && periods.every(({ start }) => start < latest);
  const main = readings.filter((reading) => !isOpening(reading));
  // "7:30 PM ET / 4:30 PM PT" is one time said twice.
  const likeliest = distinct(main.flatMap(({ periods }) => periods.slice(0, 1)));
  if (likeliest.length === 1 && main.some(({ isSure }) => isSure)) return { periods: likeliest };

  const asRange = range && !hasColumnOfEnds ? readMention(range, context).periods.slice(0, 1) : [];
  const named = mentions.map(({ text, after }) =>
    zoneOpening(after) ? `${text} ${/[\p{L}+][^\s,)\]]*/u.exec(after)?.[0].toUpperCase()}` : text,
  );
  return {
    periods: distinct([...all, ...asRange]),
    question: `Which time is meant by “${named.join("” and “")}”?`,
    mayHaveNone: found.every(({ isTime }) => !isTime),
  };
}
