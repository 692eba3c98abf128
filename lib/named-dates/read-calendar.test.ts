import { expect, test } from "vitest";
import { calendarFile } from "@/testing/calendars";
import { guessKinds } from "./guess-kinds";
import { readCalendar } from "./read-calendar";

const context = { now: Date.parse("2036-08-01T12:00Z"), timeZone: "America/New_York" };
const read = (...events) => readCalendar(calendarFile(events), context);
const daysOf = (...events) =>
  read(...events).entries.flatMap(({ spans }) => spans.map(({ first, last }) => [...new Set([first, last])].join("/")));

test.each([
  ["an end is not included", ["DTSTART;VALUE=DATE:20361127", "DTEND;VALUE=DATE:20361129"], ["2036-11-27/2036-11-28"]],
  ["no end is one day", ["DTSTART;VALUE=DATE:20361013"], ["2036-10-13"]],
  ["a duration", ["DTSTART;VALUE=DATE:20361013", "DURATION:P1W"], ["2036-10-13/2036-10-19"]],
  ["UTC is put on the agency's clock", ["DTSTART:20361012T003000Z", "DTEND:20361012T050000Z"], ["2036-10-11"]],
  ["a zone that the file does not define", ["DTSTART;TZID=Asia/Tokyo:20361012T090000"], ["2036-10-11"]],
  ["a timed event of several days", ["DTSTART:20361010T180000", "DTEND:20361013T000000"], ["2036-10-10/2036-10-12"]],
  [
    "a repeat, to its last evening, less an EXDATE that follows one which matches nothing",
    [
      "DTSTART;TZID=America/New_York:20361025T210000",
      "RRULE:FREQ=WEEKLY;UNTIL=20361116T020000Z",
      "EXDATE;TZID=America/New_York:20361028T210000,20361101T210000",
    ],
    ["2036-10-25", "2036-11-08", "2036-11-15"],
  ],
  [
    "weekdays, less a whole day",
    ["DTSTART:20360902T080000", "RRULE:FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR;COUNT=9", "EXDATE;VALUE=DATE:20360910"],
    ["2036-09-02/2036-09-05", "2036-09-08/2036-09-09", "2036-09-11/2036-09-12"],
  ],
  [
    "an RDATE beside the start",
    ["DTSTART;VALUE=DATE:20361013", "RDATE;VALUE=DATE:20361111"],
    ["2036-10-13", "2036-11-11"],
  ],
  [
    "every year, from long ago and with no end",
    ["DTSTART;VALUE=DATE:20001123", "RRULE:FREQ=YEARLY;BYMONTH=11;BYDAY=4TH"],
    ["2036-11-27", "2037-11-26", "2038-11-25", "2039-11-24"],
  ],
])("%s", (_name, lines, days) => {
  expect(daysOf(lines)).toEqual(days);
});

test("an occurrence is moved or cancelled only by an event with its own UID", () => {
  const weekly = (uid) => [`UID:${uid}`, `SUMMARY:${uid}`, "DTSTART:20361004T190000Z", "RRULE:FREQ=WEEKLY;COUNT=3"];
  const moved = ["UID:a", "SUMMARY:a", "RECURRENCE-ID:20361011T190000Z", "DTSTART:20361012T190000Z"];
  const cancelled = ["UID:a", "RECURRENCE-ID:20361018T190000Z", "DTSTART:20361018T190000Z", "STATUS:CANCELLED"];
  expect(daysOf(weekly("a"), moved, cancelled, weekly("b"))).toEqual([
    ...["2036-10-04", "2036-10-12"],
    ...["2036-10-04", "2036-10-11", "2036-10-18"],
  ]);
});

test("whatever is left out is named", () => {
  const { entries, notes } = read(
    ["SUMMARY:Never", "DTSTART:20361004T190000Z", "RRULE:FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30"],
    ["SUMMARY:Undated"],
    ["DTSTART;VALUE=DATE:20200101"],
  );
  expect(entries).toEqual([]);
  expect(notes).toEqual([
    "“Never” is left out: its repeats cannot be counted.",
    "“Undated” is left out: it has no start.",
    "1 event is over, and left out.",
  ]);
});

test.each(["", "name,date\nFair,2036-10-04", "BEGIN:VCALENDAR\r\nBEGIN:VEVENT"])("%j is no calendar", (text) => {
  expect(() => readCalendar(text, context)).toThrow("not an iCalendar");
});

test("terms, holidays and fixtures are told apart", () => {
  const event = (title, start, end) => [`SUMMARY:${title}`, `DTSTART;VALUE=DATE:${start}`, `DTEND;VALUE=DATE:${end}`];
  const evening = ["SUMMARY:Rovers", "DTSTART:20361204T190000"];
  const { entries } = read(
    event("Autumn", "20360902", "20361220"),
    event("Half term", "20361020", "20361101"),
    event("Thanksgiving", "20361127", "20361129"),
    evening,
  );
  expect(guessKinds(entries, false)).toEqual(["terms", "holidays", "holidays", null]);
  expect(guessKinds(read(evening).entries, false)).toEqual(["singles"]);
});
