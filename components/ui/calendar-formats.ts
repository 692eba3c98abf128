import type { DayOfWeek } from "@mantine/dates";
import { Info } from "luxon";
import { DAYS, type Day } from "@/lib/mds/policy/vocabulary";
import { formatAs } from "@/lib/words/dates";
import { formatWeekday, staffWords } from "./formats";

// Calendars as the agency's locale has them. A day is written "2027-04-03".

/** Monday is 1 and Sunday is 7. */
export function firstWeekday({ locale } = staffWords()): number {
  return locale === null ? 1 : Info.getStartOfWeek({ locale });
}

export function daysOfWeek(): Day[] {
  const first = firstWeekday() - 1;
  return [...DAYS.slice(first), ...DAYS.slice(0, first)];
}

/** "April 2027", for a month or any day of it. */
export const formatMonth = (day: string, words = staffWords()): string =>
  formatAs("month", Date.parse(day.slice(0, 7)), "UTC", words);

interface PickerFormats {
  firstDayOfWeek: DayOfWeek;
  monthLabelFormat: (day: string) => string;
  weekdayFormat: (day: string) => string;
}

/** For Mantine's `DatePicker`. */
export function pickerFormats(words = staffWords()): PickerFormats {
  return {
    firstDayOfWeek: (firstWeekday(words) % 7) as DayOfWeek,
    monthLabelFormat: (day) => formatMonth(day, words),
    weekdayFormat: (day) => formatWeekday(Date.parse(day.slice(0, 10)), "UTC", words),
  };
}
