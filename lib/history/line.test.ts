import { expect, test } from "vitest";
import { FIXED_WORDS } from "@/lib/words/messages";
import { intervalsInWords } from "./line";

const telling = { words: FIXED_WORDS, timeZone: "UTC" };
const may = (day) => Date.UTC(2040, 4, day);
const days = [1, 3, 5, 7, 9, 11, 13, 15, 17].map((day) => ({ start: may(day), end: may(day + 1) }));

test("many periods are counted, and one with no end is told apart", () => {
  const counted = "9 periods from 1 May 2040 to 17 May 2040";
  expect(intervalsInWords(days, telling)).toBe(counted);
  expect(intervalsInWords([...days, { start: may(20), end: Infinity }], telling)).toBe(`${counted}; from 20 May 2040`);
});
