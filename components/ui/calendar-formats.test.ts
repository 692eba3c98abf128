import { expect, test } from "vitest";
import { refusalOf } from "./api";
import { daysOfWeek, pickerFormats } from "./calendar-formats";
import { formatDayEnd, nameOrCount, setAgencyLocale } from "./formats";

test.each([
  [null, "mon", 1, "March 2027", "Mon", "3,000 zones"],
  ["en-US", "sun", 0, "March 2027", "Mon", "3,000 zones"],
  ["de-DE", "mon", 1, "März 2027", "Mo", "3.000 zones"],
])("calendars and counts follow the region %s", (locale, firstDay, firstDayOfWeek, month, monday, count) => {
  setAgencyLocale(locale);
  const formats = pickerFormats();
  expect(daysOfWeek()).toHaveLength(7);
  expect([daysOfWeek()[0], formats.firstDayOfWeek]).toEqual([firstDay, firstDayOfWeek]);
  expect([formats.monthLabelFormat("2027-03-01"), formats.weekdayFormat("2027-03-01")]).toEqual([month, monday]);
  expect(nameOrCount(Array(3000).fill({ name: "Bay" }), "zone")).toBe(count);
});

test.each([
  [null, "24:00", "200,000"],
  ["en-US", "Midnight", "200,000"],
  ["de-DE", "24:00", "200.000"],
])("so do a day's end and the numbers in a refusal: %s", (locale, dayEnd, limit) => {
  setAgencyLocale(locale);
  const body = {
    error: "bad_param",
    error_description: "“Lot 1,200” has more than 200,000 vertices.",
    error_details: ["geography_json: has more than the limit of 200,000 vertices"],
  };
  const refusal = refusalOf(400, JSON.stringify(body));
  expect(formatDayEnd()).toBe(dayEnd);
  expect(refusal.message).toBe(`“Lot 1,200” has more than ${limit} vertices.`);
  expect(refusal.fields.geography_json).toContain(`${limit} vertices`);
});
