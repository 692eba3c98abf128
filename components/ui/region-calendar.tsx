"use client";

import { DatePicker, type DatePickerProps } from "@mantine/dates";
import type { ReactNode } from "react";
import { formatAs } from "@/lib/words/dates";
import { pickerFormats } from "./calendar-formats";
import { useWords } from "./words";

/** A month to pick days from, with the reader's week and names. A day is written "2027-04-03". */
export function RegionCalendar<Type extends "default" | "multiple" = "default">(
  props: DatePickerProps<Type>,
): ReactNode {
  const words = useWords();
  return (
    <DatePicker
      {...pickerFormats(words)}
      // Its lists of months and years are in English alone.
      maxLevel="month"
      weekendDays={[]}
      hideOutsideDates
      getDayAriaLabel={(day) => formatAs("longDate", Date.parse(day), "UTC", words)}
      ariaLabels={{ previousMonth: words.t("dates.previousMonth"), nextMonth: words.t("dates.nextMonth") }}
      {...props}
    />
  );
}
