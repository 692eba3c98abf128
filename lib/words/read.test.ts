import { expect, test } from "vitest";
import type { Read } from "./read";
import { dateOrderShownBy, readDate, readDateRange } from "./read-date";
import { readDays } from "./read-days";
import { readLength, readSpeed } from "./read-measure";
import { decimalMarkShownBy, readMoney, readNumber, readNumberOrShare } from "./read-number";
import { readTime, readTimeEnds, readTimeRange, readTimeRanges } from "./read-time";

const FAULT = "a fault";
const ask = (...choices) => ({ ask: choices });

function outcome(read: Read<unknown>, spell = (value) => value) {
  if (read.kind === "fault") return FAULT;
  return read.kind === "value" ? spell(read.value) : ask(...read.choices.map(({ value }) => spell(value)));
}

test.each([
  ["1,000", null, 1000],
  ["1,000", "en-US", 1000],
  ["1.000", "de-DE", 1000],
  ["1 000", "en-US", 1000],
  ["1\u202f000", "fr-FR", 1000],
  ["1’000", "de-CH", 1000],
  ["12,34,567", "en-IN", 1234567],
  ["1.234.567", "en-US", 1234567],
  ["1.234,5", "en-US", 1234.5],
  ["7,5", "en-US", 7.5],
  [".5", "en-US", 0.5],
  ["0,125", "en-US", 0.125],
  ["1.125", "en-US", 1.125],
  ["1.000", "en-US", ask(1000, 1)],
  ["1,000", "de-DE", ask(1000, 1)],
  ["1.500", "fr-FR", ask(1500, 1.5)],
  ...["", "1,", "1,00,0", "1 00", "10 20", "1.2.3", "12abc", "1e3", "-5", "20%", "5-10", "10²", "1½"].map((text) => [
    text,
    "en-US",
    FAULT,
  ]),
])("the number %j in %s is %j", (text, locale, expected) => {
  expect(outcome(readNumber(text, { locale }))).toEqual(expected);
});

test("a whole number is never rounded, and its thousands are never taken for decimals", () => {
  expect(readNumber("7.5", { decimals: 0 })).toEqual({ kind: "fault", fault: "“7.5” is not a whole number." });
  expect(outcome(readNumber("6.0", { decimals: 0 }))).toBe(6);
  expect(outcome(readNumber("2.500", { decimals: 0 }))).toEqual(ask(2500));
});

test("a file's column shows its own decimal mark", () => {
  expect(decimalMarkShownBy(["440.123", "4.474.456"])).toBe(",");
  expect(decimalMarkShownBy(["2.000", "350"])).toBeNull();
  expect(outcome(readNumber("440.123", { decimalMark: "," }))).toBe(440123);
  expect(outcome(readNumber("2,000", { decimalMark: "unknown" }))).toEqual(ask(2000, 2));
});

test.each([
  ["20%", { amount: 20, isShare: true }],
  ["12,5 % of the fleet", { amount: 12.5, isShare: true }],
  ["1,000", { amount: 1000, isShare: false }],
  ["120%", FAULT],
  ["%", FAULT],
])("the limit %j is %j", (text, expected) => {
  expect(outcome(readNumberOrShare(text, { decimals: 0 }))).toEqual(expected);
});

test.each([
  ["1,000", 1000],
  ["$1,000.50", 1000.5],
  ["2.50 USD", 2.5],
  ["€5", FAULT],
  ["0.125", FAULT],
  ["1.000", ask(1000, 1)],
])("the amount %j is %j", (text, expected) => {
  expect(outcome(readMoney(text, "USD", { decimals: 2 }))).toEqual(expected);
});

test.each([
  ["100 m", 100],
  ["100", 30.48],
  ["1,000ft.", 304.8],
  ["10'", 3.048],
  ["1,5 km", 1500],
  ["50 mètres", 50],
  ["1 mile", 1609.344],
  ["5 ft 6 in", FAULT],
  ["100 mph", FAULT],
  ["100.", FAULT],
])("the length %j in an agency that uses feet is %j metres", (text, expected) => {
  expect(outcome(readLength(text, { units: "imperial" }))).toEqual(expected);
});

test.each([
  ["6.0", { limit: 6 }],
  ["10kmph", { limit: 10, unit: "kph" }],
  ["15 km/u", { limit: 15, unit: "kph" }],
  ["8 M.P.H.", { limit: 8, unit: "mph" }],
  ["8 miles per hour", { limit: 8, unit: "mph" }],
  ["3 m/s", FAULT],
  ["7,5", FAULT],
  ["10-15", FAULT],
])("the speed %j is %j", (text, expected) => expect(outcome(readSpeed(text))).toEqual(expected));

test.each([
  ["7.30pm", "19:30"],
  ["7:30", "07:30"],
  ["12am", "00:00"],
  ["12:15 p. m.", "12:15"],
  ["2230", "22:30"],
  ["22h", "22:00"],
  ["19 h 05", "19:05"],
  ["7 Uhr", "07:00"],
  ["24:00", "00:00"],
  ["23:59:59", "23:59:59"],
  ["Noon", "12:00"],
  ["10", ask("10:00", "22:00")],
  ["4:30", ask("04:30", "16:30")],
  ...["7:", "7:3", "19:3", "25:00", "24:01", "7:60", "19:30 am", "7:30 PM PT", "dusk"].map((text) => [text, FAULT]),
])("the time %j is %j", (text, expected) => expect(outcome(readTime(text))).toEqual(expected));

const hours = ({ from, until }) => `${from}-${until}`;

test.each([
  ["7:00 - 10:00 pm", "19:00-22:00"],
  ["7-10pm", "19:00-22:00"],
  ["11:30-1:30pm", "11:30-13:30"],
  ["9am-5", "09:00-17:00"],
  ["10pm to 6", "22:00-06:00"],
  ["7a-7p", "07:00-19:00"],
  ["between 9 and noon", "09:00-12:00"],
  ["900-1800", "09:00-18:00"],
  ["7:30 to 9:00", "07:30-09:00"],
  ["22:00–4:00", "22:00-04:00"],
  ["20:00-24:00", "20:00-00:00"],
  ["von 9 bis 17 Uhr", "09:00-17:00"],
  ["de 7h30 à 9h", "07:30-09:00"],
  ["9:00-5:00", ask("09:00-17:00", "21:00-05:00", "09:00-05:00")],
  ["12:00-1:00", ask("12:00-13:00", "12:00-01:00")],
  ["14:30-4:00", ask("14:30-16:00", "14:30-04:00")],
  ["2:30-4:00", ask("02:30-04:00", "14:30-16:00", "02:30-16:00")],
  ["07:00-10:00 pm", ask("19:00-22:00", "07:00-22:00")],
  ...["7:00", "7:00-", "7:00-9:", "7-9-11", "7am-9am,", "7am-9am except Sundays", "7am-9am, 4pm-6pm"].map((text) => [
    text,
    FAULT,
  ]),
])("the hours %j are %j", (text, expected) => expect(outcome(readTimeRange(text), hours)).toEqual(expected));

test.each([
  ["7am-9am, 4pm-6pm", "07:00-09:00 16:00-18:00"],
  ["7:30 to 9:00 and 14:30 to 16:00", "07:30-09:00 14:30-16:00"],
  ["5:00-7:00\n16:00-18:00", "05:00-07:00 16:00-18:00"],
  ["07:00-09:00 16:00-18:00", "07:00-09:00 16:00-18:00"],
  ["7 a.m.-9 a.m./4-6 p.m.", "07:00-09:00 16:00-18:00"],
  ["8:00-12:00, 6:00-9:00", ask("08:00-12:00 18:00-21:00", "08:00-12:00 06:00-09:00")],
  ["6:00-7:00, 8:00-9:00", "06:00-07:00 08:00-09:00"],
  ["All day", ""],
])("the list of hours %j is %j", (text, expected) => {
  expect(outcome(readTimeRanges(text), (list) => list.map(hours).join(" "))).toEqual(expected);
});

test("two columns are read as one range", () => {
  expect(outcome(readTimeEnds("7:00", "10:00 pm"), hours)).toBe("19:00-22:00");
  expect(readTimeEnds("9:00", "5:00").kind).toBe("choice");
  expect(readTimeEnds("9:00", "dusk")).toMatchObject({ fault: expect.stringContaining("“dusk”") });
});

test.each([
  ["fri sat", "fri sat"],
  ["Mon–Wed, Sun.", "mon tue wed sun"],
  ["Saturday to Monday", "mon sat sun"],
  ["Tues & Thurs", "tue thu"],
  ["Fridays and weekends", "fri sat sun"],
  ["M-F", "mon tue wed thu fri"],
  ["Täglich", "mon tue wed thu fri sat sun"],
  ["Mi, Sa", "wed sat"],
  ["Fr-So", "fri sat sun"],
  ["montags und donnerstags", "mon thu"],
  ["du lundi au mercredi", "mon tue wed"],
  ["sábados y domingos", "sat sun"],
  ["ma t/m wo", "mon tue wed"],
  ["segunda-feira a quarta-feira", "mon tue wed"],
  ["lör–sön", "sat sun"],
  ["Do", ask("thu", "sun")],
  ...["", "not Sunday", "T", "1-5", "Mon-", "Mon-Wed-Fri", "Mon 9-5", "school days"].map((text) => [text, FAULT]),
])("the days %j are %j", (text, expected) => {
  expect(outcome(readDays(text), (days) => days.join(" "))).toEqual(expected);
});

test("a day that two languages share is settled by its column, or else by the agency's language", () => {
  expect(outcome(readDays("Do", { among: ["Mo-Fr"] }))).toEqual(["thu"]);
  expect(outcome(readDays("Do", { among: ["Lu-Vi"], locale: "de-DE" }))).toEqual(["sun"]);
  expect(outcome(readDays("So", { locale: "cs-CZ" }))).toEqual(["sat"]);
});

test.each([
  ["2027-04-03", null, "2027-04-03"],
  ["Saturday 3rd of April, 2027", null, "2027-04-03"],
  ["Sat. Apr. 3", null, "2027-04-03"],
  ["3-Apr-27", null, "2027-04-03"],
  ["3. Okt. 2027", null, "2027-10-03"],
  ["1er août 2027", null, "2027-08-01"],
  ["03/04/2027", "en-US", "2027-03-04"],
  ["03/04/2027", "en-GB", "2027-04-03"],
  ["17/04/2027", "en-US", "2027-04-17"],
  ["03/04/2027", null, ask("2027-04-03", "2027-03-04")],
  ["03.04.2027", "en-US", ask("2027-04-03", "2027-03-04")],
  ...[
    "04/31",
    "04/31/2027",
    "2027-02-29",
    "2027-04",
    "2027-04-1",
    "04/15/202",
    "April 2027",
    "Fri 3 Apr 2027",
    "3 Apr 2027 7pm",
    "3-5 April",
    "0027-04-03",
  ].map((text) => [text, "en-US", FAULT]),
])("the date %j in %s is %j", (text, locale, expected) => {
  expect(outcome(readDate(text, { locale, today: "2026-12-23" }))).toEqual(expected);
});

test("a year that may be half typed is offered in a field, and a missing one needs today's date", () => {
  const inField = { locale: "en-US", today: "2026-12-23", confirmsYear: true };
  expect(outcome(readDate("04/15/20", inField))).toEqual(ask("2020-04-15"));
  expect(outcome(readDate("04/15", inField))).toEqual(ask("2027-04-15"));
  expect(readDate("15 April")).toEqual({ kind: "fault", fault: "“15 April” needs its year." });
});

test.each([
  ["3-5 April 2027", "2027-04-03 2027-04-05"],
  ["Apr 3–5, 2027", "2027-04-03 2027-04-05"],
  ["3.-5.4.2027", "2027-04-03 2027-04-05"],
  ["2027-04-03 - 2027-04-05", "2027-04-03 2027-04-05"],
  ["Dec 21 to Jan 4, 2028", "2027-12-21 2028-01-04"],
  ["21 Dec 2027 - 4 Jan", "2027-12-21 2028-01-04"],
  ["du 3 avril au 5 mai", "2027-04-03 2027-05-05"],
  ["03/04/2027-17/04/2027", "2027-04-03 2027-04-17"],
  ["3 April 2027", "2027-04-03 2027-04-03"],
  ["01/02/2027 - 03/04/2027", ask("2027-02-01 2027-04-03", "2027-01-02 2027-03-04")],
  ...["5-3 April 2027", "2027-04-05 to 2027-04-03", "3 April 2027 to", "3-31 April 2027"].map((text) => [text, FAULT]),
])("the dates %j are %j", (text, expected) => {
  expect(outcome(readDateRange(text, { today: "2026-12-23" }), ({ first, last }) => `${first} ${last}`)).toEqual(
    expected,
  );
});

test("one date can show the order of a whole column", () => {
  expect(dateOrderShownBy(["03/04/2027", "04/17/2027"])).toBe("month-first");
  expect(dateOrderShownBy(["03/04/2027", "2027-04-17"])).toBeNull();
});
