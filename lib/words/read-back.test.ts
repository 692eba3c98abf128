import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DAY } from "@/testing/time";
import { LOCALES } from "./choose-language";
import { describeLength, describeTimeRange, spellNumber } from "./read-back";
import { printDate, printDateRange, readDate, readDateRange } from "./read-date";
import { readDays } from "./read-days";
import { printLength, readLength, readSpeed } from "./read-measure";
import { printMoney, printNumber, printNumberOrShare, readMoney, readNumber, readNumberOrShare } from "./read-number";
import { printTime, printTimeRange, printTimeRanges, readTime, readTimeRange, readTimeRanges } from "./read-time";

const RUNS = { seed: 25, numRuns: 25 };
const WEEK = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
const isRead = (value) => ({ kind: "value", value });

const whole = fc.oneof(
  fc.nat(2000),
  fc.nat(50).map((thousands) => thousands * 1000),
  fc.nat(2_000_000_000),
);
const number = fc.tuple(whole, fc.nat(3)).map(([digits, decimals]) => digits / 10 ** decimals);
const limit = fc.oneof(
  whole.map((amount) => ({ amount, isShare: false })),
  fc.nat(1000).map((tenths) => ({ amount: tenths / 10, isShare: true })),
);
const time = fc
  .tuple(fc.nat(23), fc.constantFrom(0, 5, 30, 59))
  .map((parts) => parts.map((part) => String(part).padStart(2, "0")).join(":"));
const range = fc.record({ from: time, until: time });
const date = fc.nat(30_000).map((days) => new Date(Date.UTC(2000, 0, 1) + days * DAY).toISOString().slice(0, 10));
const span = fc.tuple(date, date).map((ends) => ({ first: ends.toSorted()[0], last: ends.toSorted()[1] }));

/** Each kind of field in a locale: its values, what it prints and how it reads. */
function fieldsIn(locale) {
  const inLocale = { locale };
  const money = { locale, decimals: 2 };
  const lengths = (units, metres) => [
    fc.nat(500_000).map((hundredths) => Number(((hundredths / 100) * metres).toPrecision(15))),
    (value) => printLength(value, { locale, units }),
    (text) => readLength(text, { locale, units }),
  ];
  const plainly = (values, print, read, options = {}) => [
    values,
    (value) => print(value, inLocale),
    (text) => read(text, { locale, ...options }),
  ];
  return [
    plainly(number, printNumber, readNumber),
    plainly(whole, printNumber, readNumber, { decimals: 0 }),
    plainly(limit, printNumberOrShare, readNumberOrShare, { decimals: 0 }),
    [whole.map((cents) => cents / 100), (value) => printMoney(value, money), (text) => readMoney(text, "EUR", money)],
    lengths("metric", 1),
    lengths("imperial", 0.3048),
    lengths("imperial", 1),
    [
      fc.nat(200).map((limit) => ({ limit, unit: "mph" })),
      ({ limit }) => `${limit} mph`,
      (text) => readSpeed(text, inLocale),
    ],
    plainly(time, printTime, readTime),
    plainly(range, printTimeRange, readTimeRange),
    plainly(fc.array(range, { minLength: 1, maxLength: 3 }), printTimeRanges, readTimeRanges),
    plainly(date, printDate, readDate, { today: "2026-12-23", confirmsYear: true }),
    plainly(span, printDateRange, readDateRange),
  ];
}

describe.each([null, ...LOCALES])("in %s", (locale) => {
  const fields = fieldsIn(locale);

  test("what a field prints it reads back", () => {
    for (const [values, print, read] of fields) {
      const readsBack = (value) => void expect(read(print(value)), print(value)).toEqual(isRead(value));
      fc.assert(fc.property(values, readsBack), RUNS);
    }
  });

  test("what Intl writes is read as Intl meant it", () => {
    const tag = locale ?? "en-GB";
    const readsIntl = (amount, day, clock) => {
      const instant = new Date(`${day}T${clock}Z`);
      const written = (options) => instant.toLocaleString(tag, { ...options, timeZone: "UTC" });
      const readings = [
        [readNumber, amount.toLocaleString(tag), amount],
        [readDays, written({ weekday: "long" }), [WEEK.at(instant.getUTCDay() - 1)]],
        [readDays, written({ weekday: "short" }), [WEEK.at(instant.getUTCDay() - 1)]],
        ...["medium", "long", "full"].map((dateStyle) => [readDate, written({ dateStyle }), day]),
        [readTime, written({ timeStyle: "short" }), clock],
      ];
      for (const [read, text, value] of readings) expect(read(text, { locale }), text).toEqual(isRead(value));
    };
    fc.assert(fc.property(number, date, time, readsIntl), RUNS);
  });

  test("no input is read in part: with anything stray before, within or after it, it is no value", () => {
    const stray = fc.constantFrom("x", "?", "or so", "not", "*", "§ 4", "(tbc)", "#");
    for (const [values, print, read] of fields) {
      const refusesStray = (value, word, place) => {
        const text = print(value);
        const at = place % (text.length + 1);
        const spoiled = `${text.slice(0, at)} ${word} ${text.slice(at)}`;
        expect(read(spoiled).kind, spoiled).toBe("fault");
      };
      fc.assert(fc.property(values, stray, fc.nat(), refusesStray), RUNS);
    }
  });

  test("no digit of a number is dropped, whatever its marks", () => {
    const marked = fc.array(fc.constantFrom("1", "7", "25", "305", ".", ",", " ", "'"), { maxLength: 6 });
    const keepsDigits = (parts) => {
      const read = readNumber(parts.join(""), { locale });
      const readings = read.kind === "value" ? [read] : read.kind === "choice" ? read.choices : [];
      const digitsOf = (text) => text.replace(/\D/g, "").replace(/^0/, "");
      for (const { value } of readings) expect(digitsOf(String(value))).toBe(digitsOf(parts.join("")));
    };
    fc.assert(fc.property(marked, keepsDigits), { ...RUNS, numRuns: 100 });
  });

  test("each answer to a question is read as itself", () => {
    const inField = { locale, units: "imperial", today: "2026-12-23", confirmsYear: true };
    const doubtful = [
      [readNumber, ["1.000", "1,000", "1.125", "1,125"]],
      [readLength, ["1.000 m", "1,125"]],
      [readTime, ["7", "12", "4:30"]],
      [readTimeRanges, ["9:00-5:00", "11-10", "12:00-12:00", "7-9, 4-6", "6 to midnight"]],
      [readDays, ["Do", "So"]],
      [readDate, ["03/04/2027", "03.04.27", "3 May"]],
      [readDateRange, ["01/02/2027 - 03/04/2027"]],
    ];
    const answers = doubtful.flatMap(([read, texts]) =>
      texts.flatMap((text) => read(text, inField).choices ?? []).map((choice) => ({ read, ...choice })),
    );
    expect(answers.length).toBeGreaterThan(10);
    for (const { read, label, value } of answers) expect(read(label, inField), label).toEqual(isRead(value));
  });
});

test("a field says back what it understood in other words", () => {
  expect([1000, 1, 7.5, 21_345, -2].map(spellNumber)).toEqual([
    "one thousand",
    "one",
    "seven point five",
    "twenty-one thousand three hundred forty-five",
    "minus two",
  ]);
  expect(describeLength(100, { units: "imperial" })).toBe("328.08 feet, or 100 metres");
  expect(describeTimeRange({ from: "22:00", until: "04:30" }, { locale: "en-US" })).toBe(
    "10:00 PM to 4:30 AM the next day (6 hours 30 minutes)",
  );
});
