import { expect, test } from "vitest";
import { isMistypedMoment, readMoment } from "./address";

const NEW_YORK = "America/New_York";

test.each([
  ["2027-07-04", "2027-07-04T04:00Z"],
  ["2027-07-04T21:00", "2027-07-05T01:00Z"],
  ["2027-07-04 21:00:30", "2027-07-05T01:00:30Z"],
  ["2027-07-04T21:00Z", "2027-07-04T21:00Z"],
  ["2027-07-04T21:00 02:00", "2027-07-04T19:00Z"],
])("at=%s is read whole", (text, instant) => {
  expect([readMoment(text, NEW_YORK), isMistypedMoment(text, NEW_YORK)]).toEqual([Date.parse(instant), false]);
});

test.each([
  "2027-7-4",
  "2027-02-30",
  "2027-02-30T10:00Z",
  "2027-07-04T25:00",
  "2027-07-04T21:00Tx",
  "2027-07-04T9pm",
  "1",
])("at=%s is called mistyped", (text) =>
  expect([readMoment(text, NEW_YORK), isMistypedMoment(text, NEW_YORK)]).toEqual([null, true]),
);

test("no date, and “now”, are now", () => {
  expect(["", "now"].map((text) => isMistypedMoment(text, NEW_YORK))).toEqual([false, false]);
});
