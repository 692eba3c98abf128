import { expect, it } from "vitest";
import { readMeaning, unitIn } from "./cells";

it.each([
  ["NO_PARKING", "no-parking"],
  ["No-ride zone", "no-riding"],
  ["Slow zone 10 km/h", "slow"],
  ["8 mph", "slow"],
  ["no parking except bikes", null],
  ["parking", null],
  ["", null],
])("reads the rule %s", (text, meaning) => expect(readMeaning(text)).toBe(meaning));

it.each([
  ["max_speed_mph", "mph"],
  ["SPEEDKPH", "kph"],
  ["Tempo (km/h)", "kph"],
  ["Snelheid km/u", "kph"],
  ["speed", undefined],
])("finds the unit in the heading %s", (text, unit) => expect(unitIn(text)).toBe(unit));
