import { expect, test } from "vitest";
import { clockOffsets, instantsShowing } from "./clock-offsets";
import type { Read } from "./read";
import { type Moment, momentReader } from "./read-moment";

const reader = momentReader({ order: "unknown" });

function spelt(read: Read<Moment>): string {
  if (read.kind !== "value") return read.kind === "fault" ? read.fault : read.question;
  const { shown, offset, zoneName } = read.value;
  const clock = new Date(shown).toISOString().replace(/(\.000)?Z$/, "");
  return [clock, offset === undefined ? zoneName : `${offset / 60_000} min`].filter(Boolean).join(" ");
}

test.each([
  ["2027-04-23T14:05:09", "2027-04-23T14:05:09"],
  ["2027-04-23 02:05", "2027-04-23T02:05:00"],
  ["2027-04-23T14:05:09.250Z", "2027-04-23T14:05:09.250 0 min"],
  ["2027-04-23T14:05:09-04:00", "2027-04-23T14:05:09 -240 min"],
  ["2027-04-23 14:05:09,5+0530", "2027-04-23T14:05:09.500 330 min"],
  ["2027-04-23 14:05:09.123456-04", "2027-04-23T14:05:09.123 -240 min"],
  ["2027-04-23 14:05:09 UTC", "2027-04-23T14:05:09 0 min"],
  ["2027-04-23T14:05-04:00[America/New_York]", "2027-04-23T14:05:00 -240 min"],
  ["20270423T140509Z", "2027-04-23T14:05:09 0 min"],
  ["Fri Apr 23 2027 14:05:09 GMT-0400 (Eastern Daylight Time)", "2027-04-23T14:05:09 -240 min"],
  ["Fri, 23 Apr 2027 14:05:09 GMT", "2027-04-23T14:05:09 0 min"],
  ["4/23/2027 2:05:09 PM", "2027-04-23T14:05:09"],
  ["4/23/27 2:05\u202fPM EDT", "2027-04-23T14:05:00 EDT"],
  ["April 23, 2027 at 7pm", "2027-04-23T19:00:00"],
  ["23.04.2027, 14.05 Uhr", "2027-04-23T14:05:00"],
  ["23/04/2027 14h05", "2027-04-23T14:05:00"],
  ["2:05 PM, 23 April 2027", "2027-04-23T14:05:00"],
  ["2027-04-23 24:00", "2027-04-24T00:00:00"],
  ["1808489109", "2027-04-23T14:05:09 0 min"],
  ["1808489109250", "2027-04-23T14:05:09.250 0 min"],
  ["2027-04-23", "“2027-04-23” has no time of day."],
  ["2027-02-30T10:00", "“2027-02-30” is not on the calendar."],
  ["2027-04-23 25:00", "“25:00” is not a time of day, such as 19:30."],
  ["2027-04-23T14:05+19:00", "“2027-04-23T14:05+19:00” has an offset that no clock has."],
  ["23 April 14:05", "“23 April” needs its year."],
  ["3/4/2027 14:05", "Does “3/4/2027” mean 3 April 2027 or 4 March 2027?"],
  ["4/23/2027 2:05", "Does “2:05” mean 02:05 or 14:05?"],
  ["2027-04-23 14:05 or so", "“2027-04-23 14:05 or so” is not a date and time, such as 2027-04-23 19:30."],
])("%s is %s", (text, expected) => expect(spelt(reader.whole(text))).toBe(expected));

test("a list settles the order of its dates and the half of its day", () => {
  const settled = momentReader({ order: "month-first", isOn24Hours: true });
  expect(spelt(settled.whole("3/4/2027 2:05"))).toBe("2027-03-04T02:05:00");
  expect(spelt(settled.apart("3/4/2027 0:00", "1405"))).toBe("2027-03-04T14:05:00");
  expect(spelt(settled.apart("3/4/2027", "14:05:09Z"))).toBe("2027-03-04T14:05:09 0 min");
});

test("a time is shown twice in autumn and never in spring, and a change of zone does the same", () => {
  const revisions = [{ sequence: 1, at: Date.parse("2027-06-01T04:00Z"), timeZone: "America/Chicago" }];
  const offsetAt = clockOffsets({ first: "America/New_York", revisions });
  const instants = (shown: string): string[] =>
    instantsShowing(Date.parse(`${shown}Z`), offsetAt).map((at) => new Date(at).toISOString().slice(11, 16));
  expect(["00:59", "01:00", "01:59", "02:00"].map((time) => instants(`2026-11-01T${time}`))).toEqual([
    ["04:59"],
    ["05:00", "06:00"],
    ["05:59", "06:59"],
    ["07:00"],
  ]);
  expect(["01:59", "02:30", "03:00"].map((time) => instants(`2027-03-14T${time}`))).toEqual([["06:59"], [], ["07:00"]]);
  expect(instants("2027-05-31T23:30")).toEqual(["03:30", "04:30"]);
});
