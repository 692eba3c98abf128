import fc from "fast-check";
import { expect, test } from "vitest";
import { printDayLines, readDayLines } from "./day-lines";

const context = { now: Date.parse("2036-08-01T12:00Z"), timeZone: "America/New_York", locale: "en-US" };
const AUTUMN = { first: "2036-09-02", last: "2036-12-19" };
const oneDay = (day, label = undefined) => ({ first: day, last: day, label });
const reads = (text, { kind = "holidays", ...more } = {}) =>
  readDayLines(text, { ...context, ...more }, kind).map(({ read }) => read);

test.each([
  ["2 Sep 2036 to 19 Dec 2036", AUTUMN],
  ["Autumn term: Sep 2 - Dec 19, 2036", { ...AUTUMN, label: "Autumn term" }],
  ["Term 1 2 Sep - 19 Dec", { ...AUTUMN, label: "Term 1" }],
  ["Name\tFrom\tTo\nTerm 1\t9/2/2036\t12/19/2036", { ...AUTUMN, label: "Term 1" }],
  ["Mon 13 Oct 2036 (Columbus Day)", oneDay("2036-10-13", "Columbus Day")],
  ["2037-05-01, May Day", oneDay("2037-05-01", "May Day")],
  ["Sat, Apr 4, 2037\t7:30 PM\tRovers", oneDay("2037-04-04")],
])("%s is read", (text, value) => {
  expect(reads(text)).toEqual([{ kind: "value", value }]);
});

test.each([
  "2 Sep 2036 to 19 Dex 2036",
  "2 Sep 2036 to",
  "2 Sep 2036 -",
  "Sepx 2 - Dec 19, 2036",
  "Sep to 19 Dec 2036",
  "2 Sep 2036\t19 Dex 2036",
  "27 and 28 Nov 2036",
  "13 Oct 2036, 11 Nov 2036",
  "13 Oct 203",
  "Tue 13 Oct 2036",
  "Easter: 31 April 2037",
  "19 Dec 2036 to 2 Sep 2036",
  "TBC",
  "Thanksgiving 27, 28 Nov 2036",
  "2 Sep 2036 - Dec",
  "Sep - 19 Dec 2036",
  "2 Sep to 19 Dec 2036 except Fridays",
  "2 Sep to 19 Dec 2036 (Mon-Thu)",
  "2 Sep - 19 Dec 2036, half term: 28 Oct 2036",
  "Wed 3 to Fri 5 Sep 2036 9am",
])("%s is refused, and never read in part", (text) => {
  expect(reads(text)).toMatchObject([{ kind: "fault" }]);
});

test.each([
  "2 Sep 2036 - Christmas",
  "Easter – 19 Jun 2037",
  "2 Sep 2036 onwards",
  "2 Sep 2036\tChristmas",
  "02/09/2036 - Christmas",
  "2 Sep 2036 9am - Christmas",
])("%s may be a holiday, but is only half of a term", (text) => {
  expect(reads(text)[0].kind).not.toBe("fault");
  expect(reads(text, { kind: "terms" })).toMatchObject([{ fault: expect.stringContaining("only one date") }]);
});

test("a term may have its name after a dash", () => {
  expect(reads("2 Sep - 19 Dec 2036 - Autumn", { kind: "terms" })[0].value).toEqual({ ...AUTUMN, label: "Autumn" });
});

test("a single date that is called off is refused, but a holiday may be named so", () => {
  const text = "4 Apr 2037 Classes CANCELLED";
  expect(reads(text, { kind: "singles" })).toMatchObject([{ fault: expect.stringContaining("marked “cancelled”") }]);
  expect(reads(text)[0].value).toEqual(oneDay("2037-04-04", "Classes CANCELLED"));
});

test("a doubtful date is asked about, and each answer can take the place of its line", () => {
  const [{ choices }] = reads("Fair: 03/04/2037");
  expect(choices.map(({ value }) => value)).toEqual([oneDay("2037-04-03", "Fair"), oneDay("2037-03-04", "Fair")]);
  expect(reads(choices[0].label)).toEqual([{ kind: "value", value: choices[0].value }]);
  expect(reads("03/04/2037\n23/04/2037")[0].value).toEqual(oneDay("2037-04-03"));
  expect(reads("13 Oct 20")).toMatchObject([{ kind: "choice" }]);
});

test("what is printed is read back, whatever the locale and the name", () => {
  const day = fc
    .integer({ min: 0, max: 3000 })
    .map((days) => new Date(Date.UTC(2030, 0, days)).toISOString().slice(0, 10));
  const label = fc.constantFrom(
    undefined,
    "Term 1",
    "Game 3: 49ers v. Bears",
    "1 May",
    "Mo",
    "Fête – à 10:30",
    "Easter:",
  );
  const span = fc.tuple(day, day, label).map(([one, other, name]) => {
    const [first, last] = [one, other].sort();
    return { first, last, label: name };
  });
  const locale = fc.constantFrom(null, "en-US", "en-GB", "de-DE", "fr-FR", "es-ES", "pt-BR", "fi-FI", "ja-JP");
  fc.assert(
    fc.property(
      fc.array(span, { maxLength: 4 }),
      locale,
      fc.constantFrom("terms", "holidays", "singles"),
      (spans, chosen, kind) => {
        const text = printDayLines(spans, { locale: chosen });
        expect(reads(text, { locale: chosen, kind }).map(({ value }) => value)).toEqual(spans);
      },
    ),
    { seed: 25, numRuns: 150 },
  );
});
