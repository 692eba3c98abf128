import { asked, type InLocale, LONGEST_TEXT, mapRead, plain, type Read, refused, remembered, understood } from "./read";

export type DecimalMark = "." | ",";

export interface NumberOptions extends InLocale {
  /** The most decimals allowed: 0 for a whole number. */
  decimals?: number;
  /** Zero unless given. */
  min?: number;
  max?: number;
  /** For a file, whose marks need not be the agency's. With "unknown", 1.500 and 1,500 are always asked about. */
  decimalMark?: DecimalMark | "unknown";
}

/** A count, or with `isShare` a percentage. */
export interface NumberOrShare {
  amount: number;
  isShare: boolean;
}

const MOST_DIGITS = 15;
const SHARE = /^(.*?) ?(?:%|per ?cent|pct|prozent|pour ?cent|por ?ciento)(?: of (?:the |its |their )?fleet)?$/;
/** One mark before three digits, which is a thousand times more in one country than in the next. */
const DOUBTFUL = /^[1-9]\d{0,2}([.,])\d{3}$/;

const marksOf = remembered((locale): { decimal?: string; group?: string } => {
  const parts = new Intl.NumberFormat(locale, { numberingSystem: "latn" }).formatToParts(1_234_567.5);
  return Object.fromEntries(parts.map(({ type, value }) => [type, value]));
});

/** As the locale writes it, with every decimal. `readNumber` reads it back. */
export function printNumber(value: number, { locale }: InLocale = {}): string {
  return value.toLocaleString(locale ?? "en-US", { numberingSystem: "latn", maximumSignificantDigits: MOST_DIGITS });
}

/** The number, if its thousands are grouped soundly for this decimal mark: in threes, or as in India. */
function withDecimalMark(digits: string, mark: DecimalMark): number | null {
  const [whole = "", fraction, ...more] = digits.split(mark);
  const isSoundFraction = fraction === undefined ? whole !== "" : /^\d+$/.test(fraction);
  const isSoundWhole = /^(?:\d*|[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})$/.test(whole);
  if (more.length > 0 || !isSoundFraction || !isSoundWhole) return null;
  return Number(`${whole.replace(/\D/g, "")}.${fraction ?? "0"}`);
}

/** The decimal mark that a column's numbers show, as 4.474.456 and 7,5 do. Null if none does, or they disagree. */
export function decimalMarkShownBy(texts: string[]): DecimalMark | null {
  const numbers = texts.map((text) => plain(text).replace(/^[-+]/, ""));
  const shows = (mark: DecimalMark, other: DecimalMark): boolean =>
    numbers.some((digits) => withDecimalMark(digits, mark) !== null && withDecimalMark(digits, other) === null);
  const showsPoint = shows(".", ",");
  if (showsPoint === shows(",", ".")) return null;
  return showsPoint ? "." : ",";
}

/** Which reading of a doubtful number can be taken without asking. */
function settledMark(digits: string, options: NumberOptions): DecimalMark | null {
  if (options.decimalMark) return options.decimalMark === "unknown" ? null : options.decimalMark;
  const written = digits.includes(".") ? "." : ",";
  const { decimal, group } = marksOf(options.locale ?? "en-US");
  if (written === group) return written === "." ? "," : ".";
  // Nobody types 1.000 to mean one, or three decimals where there can be only two.
  const isLikelyFraction = !digits.endsWith("000") && (options.decimals ?? 3) >= 3;
  return written === decimal && isLikelyFraction ? written : null;
}

function reasonAgainst(value: number, options: NumberOptions): string | null {
  const { decimals, min = 0, max = Infinity } = options;
  if (decimals !== undefined && Number(value.toFixed(decimals)) !== value)
    return decimals === 0 ? "is not a whole number" : `has more than ${decimals} decimals`;
  if (value < min) return `is less than ${printNumber(min, options)}`;
  return value > max ? `is more than ${printNumber(max, options)}` : null;
}

/** "1,000", "1.000", "1 000", "1'000", "7.5" and "7,5". */
export function readNumber(text: string, options: NumberOptions = {}): Read<number> {
  const written = plain(text.slice(0, LONGEST_TEXT));
  if (SHARE.test(written)) return refused(text, "is a share, and a plain number is needed here");
  const digits = written.replace(/^[-+]/, "");
  const readWith = (mark: DecimalMark): number[] => {
    const size = withDecimalMark(digits, mark);
    if (size === null) return [];
    return [written.startsWith("-") && size > 0 ? -size : size];
  };
  const isDoubtful = DOUBTFUL.test(digits);
  const mark = isDoubtful ? settledMark(digits, options) : null;
  const readings = mark ? readWith(mark) : [...readWith("."), ...readWith(",")];
  const [first] = readings;
  if (first === undefined || text.length > LONGEST_TEXT) return refused(text, "is not a number");
  if (Math.abs(first) >= 10 ** MOST_DIGITS) return refused(text, "is too large");
  const allowed = readings.filter((value) => reasonAgainst(value, options) === null);
  if (allowed.length === 0) return refused(text, reasonAgainst(first, options) ?? "");
  if (!isDoubtful || mark) return understood(first);
  const largestFirst = allowed.toSorted((one, other) => other - one);
  return asked(text, largestFirst, (value) => unmistakable(value, options));
}

/** A thousand without its mark, and a fraction with a fourth decimal if three could be taken for thousands. */
function unmistakable(value: number, options: NumberOptions): string {
  if (Number.isInteger(value)) return String(value);
  const printed = printNumber(value, options);
  return /[.,]\d{3}$/.test(printed) ? `${printed}0` : printed;
}

/** As `readNumber`, but "20%" is a share. The options' limits are for a count; a share runs up to 100. */
export function readNumberOrShare(text: string, options: NumberOptions = {}): Read<NumberOrShare> {
  const percentage = text.length > LONGEST_TEXT ? undefined : SHARE.exec(plain(text))?.[1];
  if (percentage === undefined) return mapRead(readNumber(text, options), (amount) => ({ amount, isShare: false }));
  const read = readNumber(percentage, { ...options, decimals: 2, min: 0, max: 100 });
  if (read.kind !== "value") return refused(text, "is not a share from 0% to 100%");
  return understood({ amount: read.value, isShare: true });
}

export function printNumberOrShare({ amount, isShare }: NumberOrShare, options: InLocale = {}): string {
  return printNumber(amount, options) + (isShare ? "%" : "");
}

/** An amount in dollars or euros, with or without its own currency's sign or code. Another currency's is refused. */
export function readMoney(text: string, currency: string, options: NumberOptions = {}): Read<number> {
  const signs = [options.locale ?? "en-US", "en-US"].flatMap((locale) =>
    (["symbol", "narrowSymbol", "code"] as const).map((currencyDisplay) => {
      const parts = new Intl.NumberFormat(locale, { style: "currency", currency, currencyDisplay }).formatToParts(1);
      return plain(parts.find(({ type }) => type === "currency")?.value ?? currency);
    }),
  );
  const written = plain(text);
  const isAtAnEnd = (sign: string): boolean => written.replace(/^-/, "").startsWith(sign) || written.endsWith(sign);
  const sign = signs.toSorted((one, other) => other.length - one.length).find(isAtAnEnd);
  return readNumber(sign ? written.replace(sign, "").replace(/^- /, "-") : text, options);
}

/** "1,000" and "2.50": a whole amount has no decimals, and any other has all of its currency's. */
export function printMoney(amount: number, { locale, decimals }: NumberOptions): string {
  const minimumFractionDigits = Number.isInteger(amount) ? 0 : decimals;
  return amount.toLocaleString(locale ?? "en-US", { numberingSystem: "latn", minimumFractionDigits });
}
