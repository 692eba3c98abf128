import { expect, test } from "vitest";
import { reopenSchedule, timingToSave } from "./reopen-schedule";
import { describeDates, expandSchedule, newSchedule, toggleDay, withoutDates } from "./schedule";

const timeZone = "America/New_York";
const context = { earliest: Date.parse("2026-12-23T12:00-05:00"), timeZone };
// Swedish dates are written as "2027-04-03 19:30".
const local = (time) => new Date(time).toLocaleString("sv", { timeZone }).slice(0, 16);
const expand = (schedule) => expandSchedule(schedule, context);
const shown = (schedule) => expand(schedule).dates.map((date) => `${local(date.start_date)} ${local(date.end_date)}`);
const pasted = (text, hours = null) => ({ ...newSchedule("several"), pasted: text, hours });
const repeated = (repeat, hours = null) => {
  const blank = newSchedule("repeat");
  return { ...blank, repeat: { ...blank.repeat, ...repeat }, hours };
};
const same = (from, until) => ({ kind: "same", from, until, before: 0, after: 0 });
const around = (before, after) => ({ kind: "listed", from: "", until: "", before, after });

test("listed dates are whole days, sorted, and each counts once", () => {
  const schedule = pasted("4 Apr 2027\n3 Apr 2027 13:00\n3 Apr 2027 19:00");
  expect(shown(schedule)).toEqual(["2027-04-03 00:00 2027-04-04 00:00", "2027-04-04 00:00 2027-04-05 00:00"]);
  expect(expand(schedule)).toMatchObject({ problem: null, hasTimes: true });
  expect(describeDates(expand(schedule).dates, timeZone)).toBe("on 2 dates, from 3 Apr 2027 to 4 Apr 2027");
});

test("hours can be set around a kick-off, and a date with none stays a whole day", () => {
  expect(shown(pasted("3 Apr 2027 9:30 PM\n10 Apr 2027 TBC", around(1.5, 3)))).toEqual([
    "2027-04-03 20:00 2027-04-04 00:30",
    "2027-04-10 00:00 2027-04-11 00:00",
  ]);
});

test("pasted ranges of hours are taken as they are", () => {
  expect(shown(pasted("3 Apr 2027 17:00-22:00"))).toEqual(["2027-04-03 17:00 2027-04-03 22:00"]);
});

test("a weekly repeat keeps its hours when the clocks change, and includes its last day", () => {
  expect(shown(repeated({ first: "2027-03-06", until: "2027-03-20" }, same("22:00", "04:00")))).toEqual([
    "2027-03-06 22:00 2027-03-07 04:00",
    "2027-03-13 22:00 2027-03-14 04:00",
    "2027-03-20 22:00 2027-03-21 04:00",
  ]);
});

test("a yearly repeat of 29 February falls on the 28th in other years", () => {
  const starts = shown(repeated({ every: "year", first: "2028-02-29", until: "2032-12-31" }));
  expect(starts.map((text) => text.slice(0, 10))).toEqual([
    "2028-02-29",
    "2029-02-28",
    "2030-02-28",
    "2031-02-28",
    "2032-02-29",
  ]);
});

test("a repeat can last several days", () => {
  expect(shown(repeated({ first: "2027-11-06", until: "2027-11-06", days: 2 }))).toEqual([
    "2027-11-06 00:00 2027-11-08 00:00",
  ]);
});

test("400 dates are allowed", () => {
  const { dates, problem } = expand(repeated({ every: "year", first: "2027-01-01", until: "2426-01-01" }));
  expect([dates.length, problem]).toEqual([400, null]);
});

test.each([
  [pasted(""), "Give at least one date."],
  [pasted("3 Apr 2027\n04/31/2027"), "“04/31/2027” cannot be read as a date. Mend that line or take it out."],
  [pasted("3 Apr 2027\n10 Ap"), "“10 Ap” cannot be read as a date. Mend that line or take it out."],
  [pasted("3 Apr 2027\nRound 2: TBC\nCup final"), null],
  [pasted("03/04/2027\n2027-05-01"), "Say which date 03/04/2027 is."],
  [pasted("3 Apr 2027", same("17:00", "")), "Give the hours, from and until."],
  [pasted("22 Dec 2026\n23 Dec 2026"), "22 Dec 2026 is over before this could take effect."],
  [pasted("3 Apr 2027 15:00", around(0, 0)), "On 3 Apr 2027 it would end as soon as it starts."],
  [pasted("3 Apr 13:00\n3 Apr 16:00", around(2, 3)), "3 Apr 2027, 14:00 to 19:00 EDT overlaps the date before it."],
  [repeated({ first: "2027-04-03" }), "Give the first date and the end."],
  [repeated({ first: "2027-04-03", until: "2027-04-02" }), "The repeat must end after its first date."],
  [
    repeated({ first: "2027-04-03", until: "9027-04-03" }),
    "That is more than 400 dates, the most that one rule can have.",
  ],
])("problem %#: the message names the cause", (schedule, problem) => {
  expect(expand(schedule).problem).toBe(problem);
});

test("removing a date takes out its pasted line, or skips it in a repeat", () => {
  const withoutFirst = (schedule) => withoutDates(schedule, expand(schedule).dates.slice(0, 1), context);
  expect(withoutFirst(pasted("Date\n10 Apr United\n3 Apr Rovers\nFinal")).pasted).toBe("Date\n10 Apr United\nFinal");
  expect(shown(withoutFirst(repeated({ first: "2027-04-03", until: "2027-04-10" })))).toEqual([
    "2027-04-10 00:00 2027-04-11 00:00",
  ]);
});

test("a click on the calendar adds a day, or removes one that was pasted", () => {
  const schedule = toggleDay(toggleDay(pasted("3 Apr 15:00"), "2027-04-10", context), "2027-04-03", context);
  expect(shown(schedule)).toEqual(["2027-04-10 00:00 2027-04-11 00:00"]);
});

test("a saved draft's dates come back to the millisecond", () => {
  const saved = [
    { start_date: Date.parse("2027-04-03T00:00-04:00"), end_date: Date.parse("2027-04-06T00:00-04:00") },
    { start_date: Date.parse("2027-11-06T20:00:05-04:00"), end_date: Date.parse("2027-11-07T01:30-05:00") },
  ];
  expect(expand(newSchedule("several", saved, timeZone)).dates).toEqual(saved);
});

test.each([
  ["set hours", pasted("3 Apr\n10 Apr 2027", same("22:00", "04:00"))],
  ["hours around a kick-off", pasted("3 Apr 2027 19:30\n10 Apr 2027 TBC", around(2, 3))],
  ["one date", pasted("3 Apr 2027 19:30", around(2, 3))],
  ["a repeat", repeated({ first: "2027-03-06", until: "2027-03-20", days: 2 }, same("08:00", "17:00"))],
])("a draft with %s opens as it was left, even after its first date", (_name, schedule) => {
  const saved = timingToSave(schedule, context);
  const { dates, typed_dates: typedDates } = saved;
  const later = { timeZone, earliest: Date.parse("2027-04-05T12:00-04:00") };
  const reopened = reopenSchedule({ dates: dates.length > 1 ? dates : undefined, typedDates, policy: dates[0] }, later);
  expect(reopened).toMatchObject({ kind: schedule.kind, hours: schedule.hours });
  expect(timingToSave(reopened, later)).toEqual(saved);
});

test("dates that share their hours open with those as set hours, so that one more date gets them too", () => {
  const { dates } = expand(pasted("6 Mar 2027\n20 Mar 2027", same("22:00", "04:00")));
  const reopened = reopenSchedule({ dates, policy: dates[0] }, context);
  expect(shown({ ...reopened, pasted: "3 Apr 2027" }).at(-1)).toBe("2027-04-03 22:00 2027-04-04 04:00");
});
