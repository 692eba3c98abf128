import { expect, test } from "vitest";
import { describeTimeZones, endFromWallClock, formatDateTime, fromWallClock, timeZoneName } from "./dates";
import { timeZoneChanges } from "./time-zones";

const CHANGE = Date.parse("2027-01-10T12:00Z");
const history = (first, ...revisions) => ({
  first,
  revisions: revisions.map(([at, timeZone], index) => ({ sequence: index + 1, at, timeZone })),
});
const westward = history("America/New_York", [CHANGE, "America/Chicago"]);
const eastward = history("America/Chicago", [CHANGE, "America/New_York"]);

test("each date is written in the zone that is in force on it", () => {
  expect([CHANGE - 60_000, CHANGE].map((at) => formatDateTime(at, westward))).toEqual([
    "10 Jan 2027, 06:59 EST",
    "10 Jan 2027, 06:00 CST",
  ]);
  expect(describeTimeZones(westward, 0)).toBe("America/New_York, and from 10 Jan 2027, 07:00 EST in America/Chicago");
  expect(describeTimeZones(westward, CHANGE)).toBe("America/Chicago");
  expect([history("America/Chicago"), westward].map((zones) => timeZoneName(zones))).toEqual([
    "Chicago time",
    "local time",
  ]);
});

test.each([
  ["before the change", westward, "05:00", "10:00"],
  ["after it", westward, "08:00", "14:00"],
  ["that it repeats, the first time", westward, "06:30", "11:30"],
  ["that it skips, moved forward", eastward, "06:30", "12:30"],
])("a typed time is read on the clock of its date: one %s", (_, zones, time, utc) => {
  expect(fromWallClock({ date: "2027-01-10", time }, zones)).toBe(Date.parse(`2027-01-10T${utc}Z`));
});

test("the day of the change ends at the new zone's midnight", () => {
  expect(endFromWallClock({ date: "2027-01-10", time: "" }, westward)).toBe(Date.parse("2027-01-11T06:00Z"));
});

test("a change that was cancelled or moved counts only where it takes effect", () => {
  const datesOf = (...revisions) => timeZoneChanges(history("UTC", ...revisions)).map(({ at }) => at);
  expect(datesOf([20, "Asia/Tokyo"], [20, "UTC"])).toEqual([]);
  expect(datesOf([20, "Asia/Tokyo"], [20, "UTC"], [30, "Asia/Tokyo"])).toEqual([30]);
  expect(datesOf([20, "Asia/Tokyo"], [10, "Asia/Tokyo"])).toEqual([10]);
});
