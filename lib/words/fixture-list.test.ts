import { expect, test } from "vitest";
import { answerLines, readFixtureList } from "./fixture-list";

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
  '1,"3 April 2027",Rovers',
  "Round 2, 3 April 2027",
  "Round 2 - Sat 3 April",
  "Apr 3, 49ers",
  "3 April 2027 Sun Devils",
  "3 April 2027 v 1860 Munich",
  "3 April 2027 v Bologna 1909",
  "3 April 2027 quarter-final, season 2030/31",
  "3 April 2027 at Seven Sisters (rescheduled)",
  "3 April 2027 tickets 12.50",
  "3 April 2027 tickets 150",
  "3 April 2027 v Schalke 04",
  "3 April 2027 v Hannover 96, round 12",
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
  ["Date,Start,End\n2027-04-03,17:00,22:00", "17:00", "03 22:00"],
  ["3 Apr 7:00 - 10:00 pm", "19:00", "03 22:00"],
  ["3 Apr 7.30pm gates 6pm", "19:30", "03 19:30"],
  ["3 Apr, doors open at 6 pm, kick-off 7:30 pm, £12.50", "19:30", "03 19:30"],
  ["Apr 3 7:30 PM ET", "19:30", "03 19:30"],
  ["Apr 3 4:30 PM PT / 7:30 PM ET", "19:30", "03 19:30"],
  ["Apr 3 7:30 PM Central Park", "19:30", "03 19:30"],
  ["3 April 2027 19h30 Rovers 12U", "19:30", "03 19:30"],
  ["3 April 2027 1930", "19:30", "03 19:30"],
  ["Sat 3 Apr 2027 v Schalke 04 15:00", "15:00", "03 15:00"],
  ["3 Apr 2027 v 1860 Munich, 19:30", "19:30", "03 19:30"],
  ["3 Apr 2027 v Rovers, block 105, 19:30", "19:30", "03 19:30"],
  ["3 Apr 2027 v Rovers 730pm", "19:30", "03 19:30"],
  ["3 Apr 2027 v Como 1905, 19:30", "19:30", "03 19:30"],
  ["3 Apr 2027 Brighton Half 9am", "09:00", "03 09:00"],
  ["Apr 3, 7p", "19:00", "03 19:00"],
  ["Apr 3, 7 to 10 pm", "19:00", "03 22:00"],
  ["2 April 2027 24:00", "00:00", "03 00:00"],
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
  ["10 Apr 203", "The year 203 is out of range"],
  ["31 April 2027", "There is no such date"],
  ["29 Feb 2027", "There is no such date"],
  ["3 April 2207", "The year 2207 is out of range"],
  ["3 Apr 25:00", "There is no such time"],
  ["3 Apr 7:3", "There is no such time"],
  ["3 Apr 19:", "There is no such time"],
  ["3 Apr 7:75 pm", "There is no such time"],
  ["Sat 5 Dec", "5 Dec 2027 is a Sunday"],
  ["3-5 April 2027", "one date on each line"],
  ["3 & 4 April", "one date on each line"],
  ["Apr 3-5, 2027", "one date on each line"],
  ["2027-04-03 to 2027-04-05", "one date on each line"],
  ["Game 1 Apr 3", "one date on each line"],
  ["Sat 3 to Mon 5 April 2027", "one date on each line"],
  ["3.-5. April 2027", "one date on each line"],
  ["3 until 5 April 2027", "one date on each line"],
  ["3, 10 April 2027", "one date on each line"],
  ["April 3, 10, 17", "one date on each line"],
  ["April 3 through 5", "one date on each line"],
  ["3 April '28", "one date on each line"],
  ["3 April 20277", "The year 20277 is out of range"],
  ["5 Dec 2027 (Sat)", "5 Dec 2027 is a Sunday"],
  ["3 Apr 2027 7.3pm", "There is no such time"],
  ["3 Apr 2027 half past 7", "in figures"],
  ["3 Apr 2027 v Rovers, quarter to 8pm", "in figures"],
  ["3 Apr 2027 ten past seven", "in figures"],
  ["3 Apr 2027 half 7", "in figures"],
  ["3 Apr 2027 seven o'clock", "in figures"],
  ["3 Apr 2027 v Rovers, 7 in the evening", "in figures"],
  ["3 Apr 2027 15:00 v Rovers CANCELLED", "marked “cancelled”"],
  ["POSTPONED: 3 Apr 2027", "marked “postponed”"],
  ["03/04/2027\tRovers\tP-P", "marked “p-p”"],
  ["3 Apr 2027 (annulé)", "marked “annule”"],
])("%j is listed as not used", (text, reason) => {
  expect(read(text)).toMatchObject({ dates: [], unread: [{ text, reason: expect.stringContaining(reason) }] });
});

test.each([
  ["Apr 3 4:30 PM PT", ["19:30", "16:30"]],
  ["Apr 3\t4:30 PM\t(Pacific)", ["19:30", "16:30"]],
  ["Date\tTime (PT)\nApr 3\t4:30 PM", ["19:30", "16:30"]],
  ["3 Apr 19:30 UTC+2", ["13:30", "19:30"]],
  ["3 Apr 19:30 IST", ["19:30"]],
  ["Apr 3 4:30 PM - PT", ["19:30", "16:30"]],
  ["Apr 3 PT 4:30 PM", ["19:30", "16:30"]],
  ["Apr 3 4:30 PM America/Los_Angeles", ["16:30"]],
  ["3 Apr gates 6pm, kick-off TBC", ["18:00"]],
  ["3 Apr 2027 until 6pm", ["18:00"]],
  ["3 Apr 2027 7 o'clock", ["07:00", "19:00"]],
  ["3 Apr 10:30 in the evening", ["22:30", "10:30"]],
  ["3 Apr gates 6pm v Rovers 1930", ["18:00", "19:30", "18:00 – 19:30"]],
  ["3 Apr 2027 v Rovers at 730", ["19:30", "07:30"]],
  ["3 Apr 7:30", ["19:30", "07:30"]],
  ["3 Apr 2027, kick-off at 3", ["03:00", "15:00"]],
  ["3 Apr 6pm gates 7.30pm", ["18:00", "19:30", "18:00 – 19:30"]],
  ["3 Apr\t19:30\t18:00", ["19:30", "18:00", "19:30 – 18:00"]],
  ["3 Apr 2027 9:00-5:00", ["09:00 – 17:00", "21:00 – 05:00", "09:00 – 05:00"]],
])("%j asks which time is meant, and each answer settles it", (text, labels) => {
  const list = read(text);
  const [{ reason, choices }] = list.unread;
  expect(list.dates).toEqual([]);
  expect(choices.map(({ label }) => label)).toEqual(labels);
  for (const label of labels) {
    const answered = read(answerLines(text, list, reason, label));
    expect(answered.unread).toEqual([]);
    expect(answered.dates.map(({ start }) => local(start))).toEqual([`2027-04-03 ${label.slice(0, 5)}`]);
  }
});

test.each([
  ["3 Apr 2027 v Rovers 1930", ["19:30"]],
  ["3 Apr 2027\tRovers\t2030", ["20:30"]],
  ["3 Apr 2027 Fair 0900-1700", ["09:00 – 17:00"]],
  ["3 Apr 2027 v Rovers 730", ["19:30", "07:30"]],
  ["3 Apr 730 v Rovers", ["19:30", "07:30"]],
  ["3 Apr 2027\tRovers\t300\tHome", ["15:00", "03:00"]],
  ["3 Apr 2027 v Rovers 7 30", ["19:30", "07:30"]],
  ["3 Apr 2027 v Rovers 19,30", ["19:30"]],
  ["3 Apr 2027 v Rovers 19-30", ["19:30"]],
  ["3 Apr 2027 v Rovers 7", ["07:00", "19:00"]],
  ["3 Apr 2027 v Rovers, 19", ["19:00"]],
  ["3 Apr 2027 Fair 900-1700", ["09:00 – 17:00"]],
  ["3 Apr 2027 Fair 10-16", ["10:00 – 16:00"]],
])("%j asks whether its number is a time", (text, times) => {
  const [time] = times;
  const list = read(text);
  const [{ reason, choices }] = list.unread;
  expect(choices.map(({ label }) => label)).toEqual([...times, "No time"]);
  const answered = (label) => read(answerLines(text, list, reason, label)).dates;
  expect(answered(time).map(({ start }) => local(start))).toEqual([`2027-04-03 ${time.slice(0, 5)}`]);
  expect(answered("No time")).toEqual(read("3 Apr 2027").dates);
});

test("a small number is no time in a list whose heading has no column for one", () => {
  expect(read("Date\tOpponent\tRound\n3 Apr 2027\tRovers\t12").unread).toEqual([]);
});

test("one answer settles every line that asks the same question", () => {
  const text = "3 Apr 7:30 Rovers\n10 Apr 3:00 United\n17 Apr 7:30 City";
  const list = read(text);
  expect(answerLines(text, list, list.unread[0].reason, "19:30")).toBe(
    "3 Apr 2027 19:30\n10 Apr 3:00 United\n17 Apr 2027 19:30",
  );
});

test("a list may be in the agency's language", () => {
  const list = readFixtureList("Sa., 2. Oktober 2027, 9:30 Uhr", { now, timeZone, locale: "de-DE" });
  expect(list.dates.map(({ start }) => local(start))).toEqual(["2027-10-02 09:30"]);
});
