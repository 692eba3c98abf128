import { COMPASS, JOINED_STREET, ORDINALS, STREET_KINDS, TENS, TITLES } from "./spellings";

interface Word {
  /** In lower case, without accents. */
  written: string;
  /** The same for every spelling: "street" for "St", and "14" for "14th". */
  meant: string;
}

const meanings = (rows: string[][]): Map<string, string> =>
  new Map(rows.flatMap((row) => row.map((spelling) => [spelling, row[0] as string])));

const MEANINGS = meanings([...STREET_KINDS, ...COMPASS, ...TITLES]);
const KINDS = meanings(STREET_KINDS);
const DIRECTIONS = meanings(COMPASS);
const COMPOUND_ORDINAL = new RegExp(`\\b(${TENS.join("|")}) (${ORDINALS.slice(0, 9).join("|")})\\b`, "g");

function plainWords(name: string): string[] {
  const plain = name
    .toLowerCase()
    .normalize("NFKD")
    .replace(/[\u0300-\u036f'’]/g, "")
    .replaceAll("ß", "ss")
    .replace(/^c\//, "calle ")
    .replace(/\b([ns])\. ?([ew])\b/g, "$1$2")
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, " ")
    .replace(/\b(north|south) (east|west)\b(?= *$)/, "$1$2")
    .replace(JOINED_STREET, " $1")
    .replace(COMPOUND_ORDINAL, (_, tens, ones) => `${TENS.indexOf(tens) + 2}${ORDINALS.indexOf(ones) + 1}`);
  return plain.split(" ").filter(Boolean);
}

function meaningOf(word: string): string {
  if (ORDINALS.includes(word)) return String(ORDINALS.indexOf(word) + 1);
  return MEANINGS.get(word) ?? word.replace(/^0*(\d+)(st|nd|rd|th)?$/, "$1");
}

function wordsOf(name: string): Word[] {
  const words = plainWords(name);
  return words.map((written, index) => {
    // Washington has both an N Street and a North Street.
    const isLetterStreet = written.length === 1 && DIRECTIONS.has(written) && isLastKind(words, index + 1);
    return { written, meant: isLetterStreet ? written : meaningOf(written) };
  });
}

/** Whether a word says what kind of street it is, as "St" does in "N St NW" and does not in "N St Clair Ave". */
function isLastKind(words: string[], index: number): boolean {
  return KINDS.has(words[index] ?? "") && words.slice(index + 1).every((word) => DIRECTIONS.has(word));
}

/** The same for "M ST NW" and "M Street Northwest". Empty for a name with no letter or digit. */
export function keyOfName(name: string): string {
  return wordsOf(name)
    .map(({ meant }) => meant)
    .join(" ");
}

export function namesKindOfStreet(name: string): boolean {
  const words = plainWords(name);
  return words.length > 1 && words.some((word) => KINDS.has(word));
}

const isSame = (typed: Word, word: Word): boolean => typed.meant === word.meant || typed.written === word.written;
const begins = (typed: Word, word: Word): boolean =>
  word.written.startsWith(typed.written) || word.meant.startsWith(typed.written);

/** Whether each typed word has a word of its own in the name, in any order. */
function holdsAll(name: Word[], typed: Word[], fits: (typed: Word, word: Word) => boolean): boolean {
  const left = [...name];
  return typed.every((wanted) => {
    const index = left.findIndex((word) => fits(wanted, word));
    return index >= 0 && left.splice(index, 1).length > 0;
  });
}

const isKind = ({ written }: Word): boolean => KINDS.has(written);
const isLong = ({ written }: Word): boolean => written.length > 2;
const runTogether = (words: Word[]): string => words.map(({ written }) => written).join("");

/** The ways in which a name can answer to what is typed, the closest first. */
const MATCHES: ((name: Word[], typed: Word[]) => boolean)[] = [
  (name, typed) => name.length === typed.length && holdsAll(name, typed, isSame),
  (name, typed) => typed.every((wanted, index) => name[index] && isSame(wanted, name[index])),
  (name, typed) => holdsAll(name, typed, isSame),
  // The last word is still being typed, or a long one was cut short, as in "Penn Ave".
  (name, typed) =>
    holdsAll(name, typed, (wanted, word) => {
      const mayBeCut = wanted === typed.at(-1) || isLong(wanted);
      return isSame(wanted, word) || (mayBeCut && begins(wanted, word));
    }),
  // Some files keep the kind of street in another column.
  (name, typed) => {
    const rest = typed.filter((word) => !isKind(word));
    return rest.length > 0 && !name.some(isKind) && holdsAll(name, rest, isSame);
  },
  // "Mc Kinley" for "McKinley", and scripts that put no space between words.
  (name, typed) => {
    const isTelling = typed.some((word) => word.written.length > 3 || /[^\da-z]/.test(word.written));
    return isTelling && runTogether(name).includes(runTogether(typed));
  },
];

/** Gives a search of these items by street name. It lists the closest first, and otherwise keeps their order. */
export function searchByName<Item>(items: Item[], nameOf: (item: Item) => string): (text: string) => Item[] {
  const entries = items.map((item) => ({ item, words: wordsOf(nameOf(item)) }));
  return (text) => {
    const typed = wordsOf(text);
    if (typed.length === 0) return items;
    return entries
      .map(({ item, words }) => ({ item, rank: MATCHES.findIndex((matches) => matches(words, typed)) }))
      .filter(({ rank }) => rank >= 0)
      .sort((one, other) => one.rank - other.rank)
      .map(({ item }) => item);
  };
}

/** "M St NW" for "M ST NW". A name that has small letters already is left as it is. */
export function inTitleCase(name: string): string {
  if (/\p{Ll}/u.test(name)) return name;
  return name.replace(/[\p{L}\p{N}]+(['’]S\b)?/gu, (word) => {
    const staysInCapitals = /^([NS][EW]|US|[IVX]+|\d+\p{L})$/u.test(word);
    return staysInCapitals ? word : word.charAt(0) + word.slice(1).toLowerCase();
  });
}
