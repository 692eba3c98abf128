import { textOf } from "@/lib/formats/values";
import { type SpeedUnit, speedUnitNamed } from "@/lib/words/read-measure";
import type { Meaning } from "../choices";

// What only a sheet of rules has: blanks, ticks, and the words for a rule. Numbers, days, times and dates are read by lib/words.

/** GIS programs and databases write a time with milliseconds, or on the day from which Excel counts. */
const TIME_FROM_DATABASE = /^(?:(?:1899.12.3[01]|190[04].01.01)[T ])?(\d\d:\d\d:\d\d)(?:\.0+)?Z?$/;

/** A cell's text with its lines, and empty for what people put in a cell that has nothing to say. */
export function cellText(value: unknown): string {
  const text = textOf(value)
    .normalize("NFKC")
    .replace(/\s*\n\s*/g, "\n")
    .replace(/(?:(?!\n)[\p{Cc}\s])+/gu, " ")
    .trim()
    .replace(TIME_FROM_DATABASE, "$1");
  return /^([-–—]|n\/?a|null)$/i.test(text) ? "" : text;
}

/** Under the name of a day, it says that the rule holds then. */
export function isMark(text: string): boolean {
  return /^(x|y|yes|true|1|[✓✔☑●•]\uFE0F?|j|ja|wahr|waar|oui|vrai|s[ií]|sì|sim|verdadero|vero|tak)$/iu.test(text);
}

export function isRefusingMark(text: string): boolean {
  return /^(n|no|none|false|0|off|☐|nein|nee|nej|falsch|onwaar|non|faux|n[aã]o|falso|nie)$/iu.test(text);
}

/** Lower case, with one space for each run of marks between words. */
function wordsOf(text: string): string {
  return text
    .replace(/(?<=[a-z])(?=[A-Z])/g, " ")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

/** A figure and a word after it, which may be a unit. */
const FIGURE_WITH_WORD = /\d[\d.,]* ?([a-z]+(?: ?\/ ?[a-z]+)?)/gi;

/** A speed that stands among other words, as in "Slow 10 km/h". */
export function speedAmong(text: string): string {
  return [...text.matchAll(FIGURE_WITH_WORD)].find(([, word = ""]) => speedUnitNamed(word))?.[0] ?? "";
}

/** The unit that a heading names, as `max_speed_mph` and "Tempo (km/h)" do. */
export function unitIn(heading: string): SpeedUnit | undefined {
  const words = wordsOf(heading)
    .replace(/speed|limit/g, "$& ")
    .split(" ");
  const [unit] = words.flatMap((word, at) => speedUnitNamed(word) ?? speedUnitNamed(`${word}/${words[at + 1]}`) ?? []);
  return unit;
}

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
  const speed = speedAmong(text);
  const words = wordsOf(text.replace(speed, "")).replace(/ ?\b(zone|area)s?$/, "");
  if (!words) return speed ? "slow" : null;
  return PHRASES.find(([phrase]) => phrase.test(words))?.[1] ?? null;
}
