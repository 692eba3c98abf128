import { DAYS, type Day } from "@/lib/mds/policy/vocabulary";
import type { Column, Meaning } from "./choices";

// How people write rules, speeds, days and hours in a spreadsheet. Each reader gives null for what it cannot be sure of.

/** Lower case, with one space for each run of marks between words. */
function wordsOf(text: string): string {
  return text
    .replace(/(?<=[a-z])(?=[A-Z])/g, " ")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

/** The headings of each column, the surest first. */
const HEADINGS: Record<Column, RegExp[]> = {
  rule: [/^(zone )?(rule|restriction|regulation|policy)s?( ?type)?$/, /^(zone|geofence) ?type$/],
  speed: [/speed|^(max |limit )?(mph|kph|km ?h)$/],
  days: [/^(week ?)?days?( of (the )?week)?$/],
  hours: [/^(hours|times?)$/],
  from: [/^(from|(start|begin|from) ?(time|hour)|time (from|start))$/, /^starts?$/],
  until: [/^(until|to|till|(end|until|to) ?(time|hour)|time (to|until|end))$/, /^ends?$/],
};

export function guessColumn(column: Column, fields: string[]): string | undefined {
  return HEADINGS[column].flatMap((heading) => fields.filter((field) => heading.test(wordsOf(field))))[0];
}

const SPEED = /(\d+(?:[.,]\d+)?)\s*(mph|kph|kmh|kmph|km\/h|km\/hr)?/i;
const SPEED_WITH_UNIT = /\d+(?:[.,]\d+)?\s*(?:mph|kph|kmh|kmph|km\/hr?)\b/i;

/** Whole phrases only: "no parking except bikes" is for a person to decide. */
const PHRASES: [RegExp, Meaning][] = [
  [/^(no ?(riding|ride|go|entry)|riding (banned|prohibited|forbidden)|exclusion)$/, "no-riding"],
  [/^(no ?(parking|park)|parking (banned|prohibited|forbidden))$/, "no-parking"],
  [/^((go )?slow( speed| ride| riding)?|(low|reduced|max|maximum|top) speed|speed( limit| restriction)?)$/, "slow"],
  [/^parking (allowed|permitted)$/, "parking-allowed"],
  [/^(park only here|mandatory parking)$/, "park-only-here"],
  [/^(operating|service|operation)$/, "operating-area"],
  [/^(none|no rules?|no restrictions?|unrestricted)$/, "no-rule"],
];

export function readMeaning(text: string): Meaning | null {
  const words = wordsOf(text.replace(SPEED_WITH_UNIT, "")).replace(/ ?\b(zone|area)s?$/, "");
  if (!words) return SPEED_WITH_UNIT.test(text) ? "slow" : null;
  return PHRASES.find(([phrase]) => phrase.test(words))?.[1] ?? null;
}

export type SpeedUnit = "kph" | "mph";

export function unitIn(text: string): SpeedUnit | undefined {
  const words = wordsOf(text);
  if (/(?<!k)mph\b/.test(words)) return "mph";
  return /(kph|km ?p?hr?)\b/.test(words) ? "kph" : undefined;
}

/** A speed that stands among the words of a rule, as in "Slow 10 km/h". */
export function speedAmong(text: string): string {
  return SPEED_WITH_UNIT.exec(text)?.[0] ?? "";
}

export function readSpeed(text: string): { limit: number; unit?: SpeedUnit } | null {
  const [whole, number = ""] = SPEED.exec(text) ?? [];
  const limit = Number(number.replace(",", "."));
  return whole === text && Number.isInteger(limit) && limit <= 200 ? { limit, unit: unitIn(text) } : null;
}

const DAY_NAMES = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
const ALWAYS = /^(all|any|always|daily|every ?day|all (days?|week|times|hours)|at all times|24 ?(7|h|hours))$/;
const RANGE = /\s*(?:[-–—]|\b(?:to|through|thru|until|till)\b)\s*/i;

function dayNumber(word: string): number {
  const stem = word.replace(/(?<=day|wed)s$/, "");
  return stem.length < 2 ? -1 : DAY_NAMES.findIndex((name) => name.startsWith(stem));
}

/** "fri sat", "Mon–Fri", "weekends". Empty for every day. */
export function readDays(text: string): Day[] | null {
  if (ALWAYS.test(wordsOf(text))) return [];
  const spans = text
    .toLowerCase()
    .replace(/week ?days?/g, "mon-fri")
    .replace(/week ?ends?/g, "sat-sun")
    .replace(/^m-f$/, "mon-fri")
    .replaceAll(".", "")
    .split(RANGE)
    .join("-")
    .split(/(?:[\s,;/&+|]|\band\b)+/)
    .filter(Boolean)
    .map((span) => span.split("-").map(dayNumber));
  if (spans.length === 0 || spans.some((span) => span.length > 2 || span.includes(-1))) return null;
  const days = DAYS.filter((_, day) =>
    spans.some(([first = 0, last = first]) => (day - first + 7) % 7 <= (last - first + 7) % 7),
  );
  return days.length === DAYS.length ? [] : days;
}

const NAMED_TIMES = new Map([
  ["midnight", "00:00"],
  ["noon", "12:00"],
]);

/** "22:00", "10 pm", "2200", "22h30", as 22:00:00. A bare "10" could be either half of the day. */
export function readTime(given: string): string | null {
  // Excel keeps a time of day as a time on the first day of its calendar.
  const plain = given.toLowerCase().replace(/^(1899-12-3[01]|190[04]-01-0[01])[t ]|(\.000)?z$/g, "");
  const text = NAMED_TIMES.get(plain) ?? plain.replace(/^(\d\d)(\d\d)$/, "$1:$2").replace(/(?<=^\d\d?) ?h$/, ":00");
  const [, hours, minutes, seconds = "00", half] =
    /^(\d\d?)(?:[:.h]([0-5]\d)(?::([0-5]\d))?)?\s*(?:([ap])\.?m\.?)?$/.exec(text) ?? [];
  const hour = Number(hours);
  if (!hours || (half ? hour < 1 || hour > 12 : hour > 24 || (hour === 24 && Number(minutes) > 0))) return null;
  if (!half && !minutes && hour > 0 && hour <= 12) return null;
  const ofDay = half ? (hour % 12) + (half === "p" ? 12 : 0) : hour % 24;
  return `${String(ofDay).padStart(2, "0")}:${minutes ?? "00"}:${seconds}`;
}

/** "22:00–04:00", as its two ends. Empty for the whole day. */
export function splitHours(text: string): string[] | null {
  if (ALWAYS.test(wordsOf(text))) return [];
  const ends = text.split(RANGE);
  return ends.length === 2 ? ends : null;
}

/** What people put in a cell that has nothing to say. */
export function isBlank(text: string): boolean {
  return /^(|[-–—]|n\/?a|null)$/i.test(text);
}
