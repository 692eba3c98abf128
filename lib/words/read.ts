/** One of several things that a text could mean. */
interface Choice<Value> {
  value: Value;
  /** Says it in a way that has only one reading, so it can take the place of the text. */
  label: string;
}

/** What every reader answers. A value accounts for the whole text, never for a part of it. */
export type Read<Value> =
  | { kind: "value"; value: Value }
  | { kind: "choice"; question: string; choices: Choice<Value>[] }
  | { kind: "fault"; fault: string };

export interface InLocale {
  /** The agency's. Null or left out means international English: "1,200.5", "21 Dec 2026", "14:05". */
  locale?: string | null;
}

/** The languages whose names of days and months are known, beside the agency's own. */
const LANGUAGES = "en de fr es it nl pt pl cs da sv nb fi".split(" ");

export function understood<Value>(value: Value): Read<Value> {
  return { kind: "value", value };
}

/** `reason` follows the text: “7:6” is not a time of day. */
export function refused(text: string, reason: string): Read<never> {
  return { kind: "fault", fault: `${quoted(text)} ${reason}.` };
}

/** Readings that come to the same words are offered once. A single reading is offered to be confirmed. */
export function asked<Value>(text: string, values: Value[], labelOf: (value: Value) => string): Read<Value> {
  const byLabel = new Map(values.map((value) => [labelOf(value), value]));
  const choices = [...byLabel].map(([label, value]) => ({ label, value }));
  return { kind: "choice", question: `Does ${quoted(text)} mean ${[...byLabel.keys()].join(" or ")}?`, choices };
}

/** The question or the fault, for where nobody can be offered a choice. */
export function problemOf(read: Exclude<Read<unknown>, { kind: "value" }>): string {
  return read.kind === "fault" ? read.fault : read.question;
}

/** All that a text can mean: its one value, each of its choices, or nothing. */
export function valuesOf<Value>(read: Read<Value>): Value[] {
  if (read.kind === "fault") return [];
  return read.kind === "value" ? [read.value] : read.choices.map(({ value }) => value);
}

/** Converts what was read. `relabel` adds to a choice's label whatever the inner reader did not see, such as a unit. */
export function mapRead<From, To>(
  read: Read<From>,
  convert: (value: From) => To,
  relabel = (label: string): string => label,
): Read<To> {
  if (read.kind === "fault") return read;
  if (read.kind === "value") return understood(convert(read.value));
  const choices = read.choices.map(({ value, label }) => ({ value: convert(value), label: relabel(label) }));
  return { ...read, choices };
}

function quoted(text: string): string {
  const trimmed = text.trim();
  return `“${trimmed.length > 60 ? `${trimmed.slice(0, 60)}…` : trimmed}”`;
}

/** Lower case, without accents, and with one kind of space, dash and apostrophe. */
export function plain(text: string): string {
  return text
    .replace(/[¹²³⁰-₉]/g, "^")
    .normalize("NFKD")
    .replace(/[\u0300-\u036f\u200b-\u200f]/g, "")
    .normalize("NFC")
    .toLowerCase()
    .replace(/[‐-―−~〜]/g, "-")
    .replace(/[’′]/g, "'")
    .replace(/\s+/g, " ")
    .trim();
}

/** No reader's value takes more characters, and a longer text would only slow the patterns down. */
export const LONGEST_TEXT = 200;

/** "To" in the known languages, as `plain` writes it. */
export const RANGE_WORDS = "to|until|till|til|through|thru|bis|au|a|al|alle|as|ate|hasta|tot|t/m|do|az";

export function languageOf(locale: InLocale["locale"]): string {
  return locale?.split("-")[0] ?? "en";
}

/** The agency's language first. */
export function languagesFor(locale: InLocale["locale"]): string[] {
  return [...new Set([languageOf(locale), ...LANGUAGES])];
}

/** Makes each answer once, since Intl's formats are slow to make and a sheet asks for every cell. */
export function remembered<Answer>(make: (key: string) => Answer): (key: string) => Answer {
  const answers = new Map<string, Answer>();
  return (key) => {
    const answer = answers.get(key) ?? make(key);
    answers.set(key, answer);
    return answer;
  };
}
