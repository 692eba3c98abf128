import { expect, test } from "vitest";
import {
  endFromWallClock,
  endToWallClock,
  formatDateTime,
  formatEnd,
  formatPeriod,
  formatRelative,
  fromWallClock,
  movedEnd,
  timeZoneName,
  toWallClock,
} from "./dates";

const NEW_YORK = "America/New_York";

test("an instant is shown in the agency's time zone, which is named", () => {
  expect(formatDateTime(Date.UTC(2026, 0, 1, 2, 5), NEW_YORK)).toBe("31 Dec 2025, 21:05 EST");
  expect(formatDateTime(Date.UTC(2026, 6, 1, 2, 5), NEW_YORK)).toBe("30 Jun 2026, 22:05 EDT");
  expect(timeZoneName("America/Argentina/Buenos_Aires")).toBe("Buenos Aires time");
});

test("a typed date means the agency's clock, and a date alone its midnight", () => {
  expect(fromWallClock({ date: "2026-07-04", time: "" }, NEW_YORK)).toBe(Date.UTC(2026, 6, 4, 4));
  expect(toWallClock(Date.UTC(2026, 6, 4, 3, 30), NEW_YORK)).toEqual({ date: "2026-07-03", time: "23:30" });
});

test("a time that the clocks skip moves forward", () => {
  expect(fromWallClock({ date: "2026-03-08", time: "02:30" }, NEW_YORK)).toBe(Date.UTC(2026, 2, 8, 7, 30));
});

test.each(["", "0002-07-04", "2026-02-30", "tomorrow"])("%j is no date", (date) => {
  expect(fromWallClock({ date, time: "10:00" }, NEW_YORK)).toBeNull();
});

test("a near time is told relative to now", () => {
  const now = Date.UTC(2026, 0, 1);
  expect(formatRelative(now - 5000, now)).toBe("just now");
  expect(formatRelative(now - 3 * 3_600_000, now)).toBe("3 hours ago");
});

test.each([
  [NEW_YORK, "2027-04-03", "2027-04-04T00:00-04:00"],
  [NEW_YORK, "2027-03-14", "2027-03-15T00:00-04:00"],
  [NEW_YORK, "2027-11-07", "2027-11-08T00:00-05:00"],
  // Havana skips midnight in March, and has it twice in November.
  ["America/Havana", "2024-03-09", "2024-03-10T01:00-04:00"],
  ["America/Havana", "2024-03-10", "2024-03-11T00:00-04:00"],
  ["America/Havana", "2024-11-02", "2024-11-03T00:00-04:00"],
])("in %s, an end of %s with no time includes that day, and is shown as typed", (timeZone, date, end) => {
  expect(endFromWallClock({ date, time: "" }, timeZone)).toBe(Date.parse(end));
  expect(endToWallClock(Date.parse(end), timeZone)).toEqual({ date, time: "" });
});

test("an end typed with 00:00 is that very midnight", () => {
  expect(endFromWallClock({ date: "2027-04-03", time: "00:00" }, NEW_YORK)).toBe(Date.UTC(2027, 3, 3, 4));
});

test("an end at midnight is told by the last day it includes", () => {
  expect(formatEnd(Date.UTC(2027, 3, 6, 4), NEW_YORK)).toBe("the end of 5 Apr 2027");
  expect(formatEnd(Date.UTC(2027, 3, 6, 2), NEW_YORK)).toBe("5 Apr 2027, 22:00 EDT");
});

test.each([
  ["2027-04-03T00:00-04:00", "2027-04-04T00:00-04:00", "3 Apr 2027"],
  ["2027-04-03T00:00-04:00", "2027-04-06T00:00-04:00", "3 to 5 Apr 2027"],
  ["2027-04-30T00:00-04:00", "2027-05-03T00:00-04:00", "30 Apr to 2 May 2027"],
  ["2027-12-31T00:00-05:00", "2028-01-02T00:00-05:00", "31 Dec 2027 to 1 Jan 2028"],
  ["2027-04-03T17:30-04:00", "2027-04-03T22:00-04:00", "3 Apr 2027, 17:30 to 22:00 EDT"],
  ["2027-04-03T17:30-04:00", "2027-04-04T01:00-04:00", "3 Apr 2027, 17:30 EDT to 4 Apr 2027, 01:00 EDT"],
  ["2027-04-03T17:30-04:00", "2027-04-04T00:00-04:00", "3 Apr 2027, 17:30 EDT to midnight"],
  ["2027-04-03T17:30-04:00", "2027-04-05T00:00-04:00", "3 Apr 2027, 17:30 EDT through 4 Apr 2027"],
  ["2027-04-03T09:14:05-04:00", "2027-04-03T09:14:40-04:00", "3 Apr 2027, 09:14 EDT, for under a minute"],
  ["2027-04-03T00:00-04:00", null, "from 3 Apr 2027"],
  ["2027-04-03T17:30-04:00", null, "from 3 Apr 2027, 17:30 EDT"],
])("%s to %s reads %j", (start, end, words) => {
  expect(formatPeriod(Date.parse(start), end === null ? null : Date.parse(end), NEW_YORK)).toBe(words);
});

test("a whole day that is moved to the day the clocks change is still a whole day", () => {
  const day = { start: Date.parse("2027-03-06T00:00-05:00"), end: Date.parse("2027-03-07T00:00-05:00") };
  const end = movedEnd(day, Date.parse("2027-03-14T00:00-05:00"), "America/New_York");
  expect(end).toBe(Date.parse("2027-03-15T00:00-04:00"));
});
