import { expect, test } from "vitest";
import { formatDateTime, formatRelative, fromWallClock, timeZoneName, toWallClock } from "./dates";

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
