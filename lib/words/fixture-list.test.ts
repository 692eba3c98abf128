import { expect, test } from "vitest";
import { readFixtureList } from "./fixture-list";

const timeZone = "America/New_York";
const now = Date.parse("2026-12-23T22:00-05:00");
const read = (text, order?) => readFixtureList(text, { now, timeZone, order });
// Swedish dates are written as "2027-04-03 19:30".
const local = (time) => new Date(time).toLocaleString("sv", { timeZone }).slice(0, 16);
const days = (list) => list.dates.map((date) => local(date.start).slice(0, 10));

test.each([
  "2027-04-03",
  "2027/4/3",
  "3 April 2027",
  "Saturday 3rd of April, 2027",
  "April 3rd 2027",
  "3-Apr-27",
  "3 Apr",
  "Sat. Apr. 3 vs Mayfield",
  "Game 1 Apr 3, 2027",
  "1\tSat\tApr 3\tRovers\tTBC",
  '12,"Apr 3, 2027",Rovers,2-1',
  "3\u00a0April\u00a02027\r",
])("%j is the whole of 3 April 2027", (line) => {
  expect(read(line)).toEqual({
    dates: [{ start: Date.parse("2027-04-03T04:00Z"), end: Date.parse("2027-04-04T04:00Z"), hasTime: false, line: 0 }],
    unread: [],
    ambiguous: null,
  });
});

test.each([
  ["Sat, Apr 3, 2027 7:30 PM vs Rovers", "19:30", "03 19:30"],
  ["2027-04-03T19:30", "19:30", "03 19:30"],
  ["2027-04-03T23:30:00Z", "19:30", "03 19:30"],
  ["2027-04-04T01:30:00+02:00", "19:30", "03 19:30"],
  ["2027-04-03T18:30-05:00", "19:30", "03 19:30"],
  ["3 Apr 19.45 Rovers U21", "19:45", "03 19:45"],
  ["Apr 3 - 7pm", "19:00", "03 19:00"],
  ["7:30 p.m. Apr 3", "19:30", "03 19:30"],
  ["3 Apr\tRovers\t12:30 PM", "12:30", "03 12:30"],
  ["3 Apr, noon", "12:00", "03 12:00"],
  ["3 April 2027 17:00–22:00", "17:00", "03 22:00"],
  ["2027-04-03T17:00-22:00", "17:00", "03 22:00"],
  ["3 Apr 7-10pm", "19:00", "03 22:00"],
  ["Apr 3 11 to 2pm", "11:00", "03 14:00"],
  ["Apr 3 9-1am", "21:00", "04 01:00"],
  ["2027-04-03,17:00,2027-04-03,22:00", "17:00", "03 22:00"],
])("%j runs from %s", (line, from, until) => {
  const { dates } = read(line);
  expect(dates.map((date) => [local(date.start), local(date.end), date.hasTime])).toEqual([
    [`2027-04-03 ${from}`, `2027-04-${until}`, true],
  ]);
});

test("a date with no year is the next such date on the agency's calendar", () => {
  expect(days(read("23 Dec\n22 Dec\n29 Feb"))).toEqual(["2026-12-23", "2027-12-22", "2028-02-29"]);
});

test("a spreadsheet's heading and blank lines are passed over", () => {
  const list = read("Date\tKick-off\tOpponent\n\n3 Apr 2027\t15:00\tRovers\n");
  expect(list).toMatchObject({ dates: [{ line: 2 }], unread: [] });
});

test("numeric dates wait for their order to be chosen", () => {
  const text = "03/04/2027\n05.06.27\n7/7";
  expect(read(text).ambiguous).toEqual({
    text: "03/04/2027",
    readings: { "day-first": "3 April", "month-first": "March 4" },
  });
  expect(days(read(text))).toEqual(["2027-07-07"]);
  expect(days(read(text, "day-first"))).toEqual(["2027-04-03", "2027-06-05", "2027-07-07"]);
  expect(days(read(text, "month-first"))).toEqual(["2027-03-04", "2027-05-06", "2027-07-07"]);
});

test("one line can show the order for all, whatever was chosen for an earlier list", () => {
  expect(days(read("03/04/2027\n17/04/2027", "month-first"))).toEqual(["2027-04-03", "2027-04-17"]);
  expect(days(read("03/04/2027\n04/17/2027"))).toEqual(["2027-03-04", "2027-04-17"]);
  expect(read("03/04/2027\n04/17/2027").ambiguous).toBeNull();
});

test("lines that contradict each other do not show the order", () => {
  expect(read("03/04/2027\n17/04/2027\n04/18/2027").ambiguous?.text).toBe("03/04/2027");
});

test.each([
  ["Cup final", "No date found"],
  ["Cup final, date TBC", "No date found"],
  ["April 2027", "No date found"],
  ["31 April 2027", "There is no such date"],
  ["29 Feb 2027", "There is no such date"],
  ["3 April 2207", "The year 2207 is out of range"],
  ["3 Apr 25:00", "There is no such time"],
  ["Sat 5 Dec", "5 Dec 2027 is a Sunday"],
  ["3-5 April 2027", "one date on each line"],
  ["3 & 4 April", "one date on each line"],
  ["Apr 3-5, 2027", "one date on each line"],
  ["2027-04-03 to 2027-04-05", "one date on each line"],
  ["Game 1 Apr 3", "one date on each line"],
])("%j is listed as not used", (text, reason) => {
  expect(read(text)).toMatchObject({ dates: [], unread: [{ text, reason: expect.stringContaining(reason) }] });
});
