import { readdirSync, readFileSync } from "node:fs";
import { isLiteralElement, parse } from "@formatjs/icu-messageformat-parser";
import { describe, expect, test } from "vitest";
import { EVENTS, PROPULSION_TYPES, STATES } from "@/lib/mds/policy/vocabulary";
import { formatDateTime, formatPeriod } from "./dates";
import { FIXED_WORDS, wordsFor } from "./messages";
import { formatArea, formatCount } from "./units";

const flat = (messages) =>
  new Map(
    Object.entries(messages).flatMap(([name, section]) =>
      Object.entries(section).map(([key, text]) => [`${name}.${key}`, text]),
    ),
  );

/** The values and tags that a message uses, at any depth. */
function namesIn(elements) {
  return elements.flatMap((element) => {
    if (isLiteralElement(element)) return [];
    const branches = Object.values(element.options ?? {}).map(({ value }) => value);
    return [element.value, ...[...branches, element.children ?? []].flatMap(namesIn)];
  });
}

/** These are passed to every message that might need them, whether or not the English one does. */
const ALWAYS_GIVEN = ["which"];

function faultsOf(messages) {
  const english = flat(FIXED_WORDS.messages);
  const own = flat(messages);
  const names = (text) =>
    [...new Set(namesIn(parse(text)))]
      .filter((name) => !ALWAYS_GIVEN.includes(name))
      .sort()
      .join();
  const faults = [...own.keys()].filter((key) => !english.has(key)).map((key) => `${key} is not in en.json`);
  for (const [key, text] of english) {
    try {
      if (!own.get(key)) faults.push(`${key} is missing`);
      else if (names(own.get(key)) !== names(text)) faults.push(`${key} must use ${names(text) || "no value"}`);
    } catch {
      faults.push(`${key} is not a sound ICU message`);
    }
  }
  return faults;
}

test.each(readdirSync("messages"))("messages/%s has every message, with the same values as the English", (file) => {
  expect(faultsOf(JSON.parse(readFileSync(`messages/${file}`, "utf8")))).toEqual([]);
});

test("that check names a message that is missing, misspelt, broken or short of a value", () => {
  const messages = structuredClone(FIXED_WORDS.messages);
  delete messages.home.title;
  Object.assign(messages.home, { titel: "Map", until: "Until then.", laterDates: "{count, plural, one {" });
  expect(faultsOf(messages)).toEqual([
    "home.titel is not in en.json",
    "home.title is missing",
    "home.until must use date",
    "home.laterDates is not a sound ICU message",
  ]);
});

test("every word of MDS that a sentence can hold has a message", () => {
  const { states, events, propulsion } = FIXED_WORDS.messages;
  expect([states, events, propulsion].map(Object.keys)).toEqual([STATES, EVENTS, PROPULSION_TYPES]);
});

describe("dates and numbers follow a locale", () => {
  const time = Date.UTC(2026, 11, 23, 6, 14);
  test.each([
    [null, "America/New_York", "23 Dec 2026, 01:14 EST", "1,200 zones", "1.23 km²"],
    ["en-US", "America/New_York", "Dec 23, 2026, 1:14 AM EST", "1,200 zones", "1.23 km²"],
    ["de-DE", "Europe/Berlin", "23.12.2026, 07:14 MEZ", "1.200 zones", "1,23 km²"],
  ])("%s", (locale, timeZone, ...expected) => {
    const words = wordsFor({ language: "en", locale });
    expect([
      formatDateTime(time, timeZone, words),
      formatCount(1200, "zone", "zones", words),
      formatArea(1_234_000, "metric", words),
    ]).toEqual(expected);
  });

  test("whole days are not shortened where the month comes first", () => {
    const words = wordsFor({ language: "en", locale: "en-US" });
    expect(formatPeriod(Date.UTC(2027, 3, 3), Date.UTC(2027, 3, 6), "UTC", words)).toBe("Apr 3, 2027 to Apr 5, 2027");
  });
});
