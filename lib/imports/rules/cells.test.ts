import { expect, it } from "vitest";
import { readDays, readMeaning, readSpeed, readTime } from "./cells";

it.each([
  ["fri sat", ["fri", "sat"]],
  ["Mon–Wed, Sun.", ["mon", "tue", "wed", "sun"]],
  ["Saturday to Monday", ["mon", "sat", "sun"]],
  ["Tues & Thurs", ["tue", "thu"]],
  ["Fridays and weekends", ["fri", "sat", "sun"]],
  ["Daily", []],
  ["not Sunday", null],
  ["T", null],
  ["1-5", null],
])("reads the days %s", (text, days) => expect(readDays(text)).toEqual(days));

it.each([
  ["4:00", "04:00:00"],
  ["10 PM", "22:00:00"],
  ["12am", "00:00:00"],
  ["2230", "22:30:00"],
  ["22h", "22:00:00"],
  ["24:00", "00:00:00"],
  ["1899-12-31T22:00:00", "22:00:00"],
  ["10", null],
  ["25:00", null],
  ["2027-04-03", null],
  ["dusk", null],
])("reads the time %s", (text, time) => expect(readTime(text)).toBe(time));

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
  ["6.0", { limit: 6 }],
  ["10 km/h", { limit: 10, unit: "kph" }],
  ["10kmph", { limit: 10, unit: "kph" }],
  ["8MPH", { limit: 8, unit: "mph" }],
  ["7,5", null],
  ["10-15", null],
])("reads the speed %s", (text, speed) => expect(readSpeed(text)).toEqual(speed));
