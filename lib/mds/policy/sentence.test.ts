import { expect, test } from "vitest";
import { englishIn } from "@/lib/words/messages";
import { PARKED } from "@/testing/policies";
import { hoursPhrase } from "./phrases";
import { describeRule, restates } from "./sentence";

test.each([
  ["Vehicles may not be parked in Old Town, except in Bay 1.", true],
  ["Vehicles may not be parked anywhere except in Bay 1.", true],
  ["Vehicles may not be parked in the zone's former name, except in Bay 1.", true],
  ["Vehicles may not be parked in Old Town. See ordinance 12.", false],
  ["Keeps the sidewalks clear.", false],
])("whether “%s” only says the rule again", (description, expected) => {
  expect(restates(description, ["Vehicles may not be parked in Old Town, except in Bay 1."])).toBe(expected);
});

const said = (rule) =>
  describeRule({ rule_type: "count", geographies: ["Quay"], states: {}, ...rule }, { zoneName: (name) => name });

test.each([
  [{ on_trip: ["trip_start"] }, 0, "Vehicles may not start a trip in Quay."],
  [{ on_trip: ["trip_start"] }, undefined, "Vehicles may start a trip in Quay."],
  [{ ...PARKED, on_trip: ["trip_start"] }, 0, "Vehicles may not be parked or start a trip in Quay."],
  [
    { reserved: [], on_trip: ["trip_start"] },
    0,
    "Vehicles may not be parked in Quay (when reserved or on trip after trip start).",
  ],
])("a rule on trip starts is said without MDS's states where it can be: %j", (states, maximum, sentence) => {
  expect(said({ states, maximum })).toBe(sentence);
});

test("of many zones, a name that several share is said once", () => {
  expect(said({ maximum: 0, geographies: ["Wood", "Wood", "Wood", "Quay", "Wood"] })).toBe(
    "Vehicles may not be ridden or parked in Wood, Quay and 3 other zones.",
  );
});

test.each([
  ["en-CA", "p.m."],
  ["en-US", "PM"],
])("hours in %s keep their last character", (locale, ending) => {
  expect(hoursPhrase({ start_time: "20:00:00", end_time: "22:00:00" }, englishIn(locale)).split(/\s/).at(-1)).toBe(
    ending,
  );
});
