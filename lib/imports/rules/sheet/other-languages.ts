import { plain } from "@/lib/words/read";

// The names of days and months in the languages that Intl knows. They are only noticed, so that their column is asked about.

interface Names {
  /** Without the marks between their words, as `wordsIn` gives them. */
  longDays: Set<string>;
  /** Each with the languages that have it. */
  shortDays: Map<string, Set<string>>;
  months: Set<string>;
  /** The names of days in scripts that put no space between words. */
  unspaced: RegExp;
}

const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];
/** Intl cannot list its languages, and asking it about every code of three letters takes seconds. */
const LONGER_CODES =
  "ast az-Cyrl bs-Cyrl ceb chr ckb dsb fil fur gsw haw hsb kab kea kok mai nds sah scn smn sr-Latn szl uz-Cyrl vec yue zgh zh-Hant";
const UNSPACED_SCRIPT = /[\p{sc=Han}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}]/u;
const LONGEST_CELL = 200;
const MOST_WORDS_IN_NAME = 3;
/** Many languages add an ending for "on" or "from": szombaton, субботам. */
const LONGEST_ENDING = 4;
const SHORTEST_STEM = 6;

const wordsIn = (text: string): string[] => plain(text).match(/[\p{L}\p{M}]+|\d+/gu) ?? [];
const isLatin = (text: string): boolean => /\p{sc=Latin}/u.test(text);

function spelled(language: string, options: Intl.DateTimeFormatOptions, count: number, step: number): string[] {
  const format = new Intl.DateTimeFormat(language, { ...options, calendar: "gregory", timeZone: "UTC" });
  return Array.from({ length: count }, (_, at) => wordsIn(format.format(Date.UTC(2024, 0, 1 + at * step))).join(" "));
}

/** People leave out the word that all seven share, as the Dydd of the Welsh Dydd Llun. */
function withoutSharedWord(names: string[]): string[] {
  const isShared = (word: string): boolean => names.filter((name) => name.split(" ").includes(word)).length > 5;
  const rests = names.map((name) => name.split(" ").filter((word) => !isShared(word)));
  return rests.map((words) => words.join(" ")).filter((rest) => rest.length > 3);
}

/** An ending may take the place of a name's last letter. */
const withStem = (name: string): string[] => (name.length > SHORTEST_STEM ? [name, name.slice(0, -1)] : [name]);

function gatherNames(): Names {
  const codes = [...LETTERS.flatMap((first) => LETTERS.map((second) => first + second)), ...LONGER_CODES.split(" ")];
  const longDays = new Set<string>();
  const shortDays = new Map<string, Set<string>>();
  const months = new Set<string>();
  for (const language of new Set(Intl.DateTimeFormat.supportedLocalesOf(codes))) {
    const long = spelled(language, { weekday: "long" }, 7, 1);
    const short = spelled(language, { weekday: "short" }, 7, 1);
    // Vietnamese numbers its days: T2 to T7.
    const hasOwnNarrow = !isLatin(long.join()) || language === "vi";
    const narrow = hasOwnNarrow ? spelled(language, { weekday: "narrow" }, 7, 1) : [];
    const numbered = language === "vi" ? narrow.map((name) => name.replace(/^t /, "thu ")) : [];
    for (const name of [...long, ...withoutSharedWord(long)].flatMap(withStem)) longDays.add(name);
    for (const name of [...short, ...narrow, ...numbered].filter((each) => /\p{L}/u.test(each)))
      shortDays.set(name, (shortDays.get(name) ?? new Set<string>()).add(language));
    for (const name of spelled(language, { month: "long" }, 12, 31)) if (!/\d/.test(name)) months.add(name);
  }
  const unspaced = [...longDays, ...shortDays.keys()].filter((name) => UNSPACED_SCRIPT.test(name));
  const oneLetter = unspaced.filter((name) => name.length === 1).join("");
  const longer = unspaced.filter((name) => name.length > 2 || /^[周週]/.test(name));
  return { longDays, shortDays, months, unspaced: new RegExp(`${longer.join("|")}|^[${oneLetter} ]+$`, "u") };
}

let gathered: Names | undefined;

function knownNames(): Names {
  gathered ??= gatherNames();
  return gathered;
}

/** The names among some words, longest first, and how many words are left over. */
function namesAmong(words: string[], isName: (name: string) => boolean): { found: string[]; others: number } {
  const found: string[] = [];
  let others = 0;
  for (let at = 0; at < words.length; ) {
    let length = Math.min(MOST_WORDS_IN_NAME, words.length - at);
    while (length > 0 && !isName(words.slice(at, at + length).join(" "))) length--;
    if (length > 0) found.push(words.slice(at, at + length).join(" "));
    else others++;
    at += length || 1;
  }
  return { found, others };
}

function isInflected(word: string, names: Set<string>): boolean {
  if (word.includes(" ")) return names.has(word);
  const stems = Array.from({ length: LONGEST_ENDING }, (_, cut) => word.slice(0, -1 - cut));
  return names.has(word) || stems.some((stem) => stem.length >= SHORTEST_STEM && names.has(stem));
}

function areShortInOneLanguage(found: string[]): boolean {
  const [first = [], ...rest] = found.map((name) => knownNames().shortDays.get(name) ?? new Set<string>());
  return [...first].some((language) => rest.every((languages) => languages.has(language)));
}

/** "Szombaton", "Thứ Hai - Thứ Sáu", "Pzt-Cum", "周一至周五". */
export function namesDaysInAnyLanguage(cell: string): boolean {
  if (cell.length > LONGEST_CELL || !/\p{L}/u.test(cell)) return false;
  const { longDays, shortDays, unspaced } = knownNames();
  const words = wordsIn(cell);
  if (unspaced.test(words.join(" "))) return true;
  const long = namesAmong(words, (name) => name.length > 2 && isInflected(name, longDays));
  // A short word is some language's day more often than not, so it must have the cell to itself.
  const isTelling = long.found.length > 1 || long.found.some((name) => name.length >= SHORTEST_STEM);
  if (long.found.length > 0 && (isTelling || long.others === 0)) return true;
  // One short name in Latin letters is likelier a code.
  const short = namesAmong(words, (name) => shortDays.has(name));
  const areEnough = new Set(short.found).size > 1 || (!isLatin(cell) && short.found.join().length > 1);
  const isJoinedByWord = short.others === 1 && short.found.length > 1 && short.found.every((name) => name.length > 1);
  return areEnough && (short.others === 0 || isJoinedByWord) && areShortInOneLanguage(short.found);
}

/** A column whose cells each hold one short name, such as Szo and Sze. */
export function areShortDays(cells: string[]): boolean {
  const areWords = cells.length > 1 && cells.every((cell) => /^\p{L}{2,5}\.?$/u.test(cell));
  return areWords && areShortInOneLanguage(cells.map((cell) => wordsIn(cell).join(" ")));
}

/** It takes two, since many a month is also a person's name. */
export function namesMonthsInAnyLanguage(cell: string): boolean {
  if (cell.length > LONGEST_CELL || !/\p{L}/u.test(cell)) return false;
  const { months } = knownNames();
  const { found, others } = namesAmong(wordsIn(cell), (name) => name.length > 2 && isInflected(name, months));
  return /\d[月월]/.test(cell) || (found.length > 1 && others <= found.length + 2);
}
