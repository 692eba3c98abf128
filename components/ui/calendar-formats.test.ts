import { expect, test } from "vitest";
import { daysOfWeek, pickerFormats } from "./calendar-formats";
import { nameOrCount, setAgencyLocale } from "./formats";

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
