import { expect, test } from "vitest";
import { englishIn } from "./messages";
import { withRegionalNumbers } from "./regional-numbers";

test.each([
  ["It has 12,345 vertices.", "It has 12.345 vertices."],
  ["1,200 zones of 1,000,000 (12%), or 3,000.", "1.200 zones of 1.000.000 (12%), or 3.000."],
  ["It bans “Lot 1,200 A” (31,416 m², 7.76 acres).", "It bans “Lot 1,200 A” (31.416 m², 7,76 acres)."],
  ["It covers 0.000123 km².", "It covers 0,000123 km²."],
])("%s has a German agency's separators, and stays as it is with no region", (sentence, shown) => {
  expect(withRegionalNumbers(sentence, englishIn("de-DE"))).toBe(shown);
  expect(withRegionalNumbers(sentence, englishIn(null))).toBe(sentence);
});

test.each([
  "It crosses itself at 38.889, -77.035 in GBFS 3.0.",
  "bays_1,200.csv has the position 52,520,13,40 and the value 0,125 in row 1200.",
  "Its cap of 1.200 is above the cap of 12,5% on 03.04.2027.",
])("coordinates, versions, names and what has the region's format already stay: %s", (sentence) => {
  expect(withRegionalNumbers(sentence, englishIn("de-DE"))).toBe(sentence);
});
