import { MINUTE } from "@/lib/clock";
import { LONGEST_TEXT, mapRead, problemOf, type Read, refused, remembered, understood } from "./read";
import { type DateOptions, readDate } from "./read-date";
import { readTime } from "./read-time";

/** A date with a time of day, as it was written. */
export interface Moment {
  /** What the calendar and the clock show, as milliseconds from 1970 if that were UTC. */
  shown: number;
  /** How far that clock is ahead of UTC, in milliseconds, where the text says. */
  offset?: number;
  /** A short name such as "EST", where the text gives that instead. */
  zoneName?: string;
}

export interface MomentOptions extends Pick<DateOptions, "locale" | "order"> {
  /** Other times of the same list run past 12, so "2:30" is at night. */
  isOn24Hours?: boolean;
}

const SECOND_MS = 1000;
const MOST_OFFSET_HOURS = 14;

const OFFSET = String.raw`[+\-−]\d\d?(?::?\d\d)?`;
/** Most files are written by programs, and a million rows would take minutes through the readers of typed text. */
const ISO = /^(\d{4}-\d\d-\d\d)[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?(Z|[+-]\d\d:\d\d)?$/;
const COMPACT_ISO = /^(20\d{6})T?(\d\d)(\d\d)(\d\d)(?!\d)/;
/** Seconds or milliseconds, from 2001 to 2033 and a little beyond. */
const SINCE_1970 = /^[12]\d{9}(?:\d{3})?(?:\.\d+)?$/;
/** A name in brackets after an offset adds nothing to it. */
const ZONE_AT_END = new RegExp(
  String.raw`(?<=\d|[\dmM.] |[mM])(?:(?:Z|UTC|GMT)? ?(?<offset>${OFFSET})|(?<utc>Z|UTC|GMT)|\(?(?<name>[A-Z]{2,4}[TZ])\)?)(?: ?(?:\[[\w/+-]+\]|\([a-zA-Z ]+\)))?$`,
);
const CLOCK = String.raw`\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]\.? ?m\.?)?`;
const CLOCK_FIRST = new RegExp(`^(${CLOCK}),? (?:on )?(.+)$`, "i");
const CLOCK_LAST = new RegExp(
  String.raw`^(.+?)(?:(?<=\d)T|,? (?:(?:at|um|à|a las|alle|om|kl\.?|-) )?|,)(${CLOCK}(?: ?(?:h|uhr))?|\d\d?(?:[.h]\d\d){1,2}(?: ?(?:[ap]\.?m\.?|uhr))?|\d\d? ?[ap]\.?m\.?|noon|midnight)$`,
  "i",
);

export interface MomentParts extends Pick<Moment, "offset" | "zoneName"> {
  date: string;
  time: string;
}

function offsetOf(text: string): number {
  const [, hours = "", minutes = "0"] = /(\d\d?):?(\d\d)?$/.exec(text.replace(/^.(\d)(\d\d)$/, "0$1$2")) ?? [];
  const isReal = Number(hours) <= MOST_OFFSET_HOURS && Number(minutes) < 60;
  return isReal ? (text.startsWith("+") ? 1 : -1) * (Number(hours) * 60 + Number(minutes)) * MINUTE : Number.NaN;
}

function dateAndTime(text: string): { date: string; time: string } | undefined {
  const [, date, time] = CLOCK_LAST.exec(text) ?? [];
  if (date && time) return { date, time };
  const [, first, second] = CLOCK_FIRST.exec(text) ?? [];
  return first && second ? { date: second, time: first } : undefined;
}

/** The texts of a moment's date and time, which may yet be unreadable. Undefined where it has no time of day. */
export function partsOfMoment(given: string): MomentParts | undefined {
  if (given.length > LONGEST_TEXT) return undefined;
  const text = given.normalize("NFKC").replace(/\s+/g, " ").trim().replace(COMPACT_ISO, "$1 $2:$3:$4");
  const plain = dateAndTime(text);
  const zone = plain ? null : ZONE_AT_END.exec(text);
  const parts = zone && dateAndTime(text.slice(0, zone.index).trim());
  if (!zone || !parts) return plain;
  const { offset, utc, name } = zone.groups ?? {};
  if (offset) return { ...parts, offset: offsetOf(offset) };
  return utc ? { ...parts, offset: 0 } : { ...parts, zoneName: name };
}

export function isIsoMoment(text: string): boolean {
  return ISO.test(text);
}

export function isSince1970(text: string): boolean {
  return SINCE_1970.test(text);
}

/** Whether some of these times of day can only be on the 24-hour clock, and none says am or pm. */
export function areOn24Hours(times: string[]): boolean {
  return times.some((time) => /^(?:0|1[3-9]|2[0-4])/.test(time)) && !times.some((time) => /\d ?[ap]/i.test(time));
}

function sinceMidnight(text: string, options: MomentOptions): Read<number> {
  const [, whole = text, fraction = "0", rest = ""] = /^(\d\d?:\d\d:\d\d)[.,](\d+)(.*)$/.exec(text) ?? [];
  const padded = options.isOn24Hours ? whole.replace(/^\d[:.]/, "0$&") : whole;
  return mapRead(readTime(padded + rest, { locale: options.locale, onDate: "start" }), (time) => {
    const [hours = 0, minutes = 0, seconds = 0] = time.split(":").map(Number);
    return (hours * 60 + minutes) * MINUTE + Math.floor((seconds + Number(`0.${fraction}`)) * SECOND_MS);
  });
}

export interface MomentReader {
  /** "2027-04-03T14:05:00-04:00", "3 April 2027 2:05 pm", "4/23/2027 14:05 EDT", or seconds or milliseconds since 1970. */
  whole(text: string): Read<Moment>;
  /** A date and a time that stand in two columns. */
  apart(date: string, time: string): Read<Moment>;
}

/** For a list, whose dates and times repeat. A choice is about the date or the time alone, so it is given as a fault. */
export function momentReader(options: MomentOptions = {}): MomentReader {
  const dayOf = remembered((text) => mapRead(readDate(text, options), (date) => Date.parse(`${date}T00:00:00Z`)));
  const timeOf = remembered((text) => sinceMidnight(text, options));
  const offsets = remembered((text) => (text === "Z" ? 0 : offsetOf(text)));

  function fromParts(text: string, { date, time, ...zone }: MomentParts): Read<Moment> {
    const day = dayOf(date);
    if (day.kind !== "value") return { kind: "fault", fault: problemOf(day) };
    const clock = timeOf(time);
    if (clock.kind !== "value") return { kind: "fault", fault: problemOf(clock) };
    if (Number.isNaN(zone.offset)) return refused(text, "has an offset that no clock has");
    return understood({ shown: day.value + clock.value, ...zone });
  }

  function whole(text: string): Read<Moment> {
    const iso = ISO.exec(text);
    const day = iso && dayOf(iso[1] as string);
    const offset = iso?.[5] === undefined ? undefined : offsets(iso[5]);
    if (iso && day?.kind === "value" && !Number.isNaN(offset)) {
      const seconds = Math.floor(Number(iso[4] ?? 0) * SECOND_MS);
      return understood({ shown: day.value + (Number(iso[2]) * 60 + Number(iso[3])) * MINUTE + seconds, offset });
    }
    if (isSince1970(text))
      return understood({ shown: Math.floor(Number(text) * (Number(text) < 1e11 ? SECOND_MS : 1)), offset: 0 });
    const parts = partsOfMoment(text);
    if (parts) return fromParts(text, parts);
    const isDate = dayOf(text).kind !== "fault";
    return refused(text, isDate ? "has no time of day" : "is not a date and time, such as 2027-04-23 19:30");
  }

  function apart(given: string, time: string): Read<Moment> {
    // A spreadsheet gives a date a time of midnight.
    const date = given.replace(/[T ](?:0?0:00(?::00(?:\.0+)?)?|12:00(?::00)? AM)$/, "");
    const parts = partsOfMoment(`2000-01-01 ${time}`);
    return fromParts(time, parts?.date === "2000-01-01" ? { ...parts, date } : { date, time });
  }
  return { whole, apart };
}
