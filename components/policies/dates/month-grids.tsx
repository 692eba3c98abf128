import { Text } from "@mantine/core";
import { DateTime } from "luxon";
import type { ReactNode } from "react";
import { Aside } from "@/components/ui/aside";
import { firstWeekday, formatMonth } from "@/components/ui/calendar-formats";
import { dateOfDay, dayNumber } from "@/lib/timeline/named-dates";
import classes from "./dates.module.css";

const MOST_MONTHS = 18;

/** The months that hold any of these days, from `today` on, with the days marked. The lists beside it say the same. */
export function MonthGrids({ days, today }: { days: number[]; today: string }): ReactNode {
  const marked = new Set(days);
  const all = [...new Set(days.map((day) => dateOfDay(day).slice(0, 7)))].filter((month) => month >= today.slice(0, 7));
  return (
    <div aria-hidden>
      <div className={classes.months}>
        {all.slice(0, MOST_MONTHS).map((month) => {
          const start = DateTime.fromISO(month, { zone: "utc" });
          const firstDay = dayNumber(`${month}-01`);
          const ofMonth = Array.from({ length: start.daysInMonth ?? 0 }, (_, index) => firstDay + index);
          return (
            <div key={month}>
              <Text fz={12} fw={600}>
                {formatMonth(month)}
              </Text>
              <div className={classes.month}>
                {ofMonth.map((day) => (
                  <span
                    key={day}
                    data-marked={marked.has(day) || undefined}
                    style={
                      day === firstDay ? { gridColumnStart: ((start.weekday - firstWeekday() + 7) % 7) + 1 } : undefined
                    }
                  >
                    {day - firstDay + 1}
                  </span>
                ))}
              </div>
            </div>
          );
        })}
      </div>
      {all.length > MOST_MONTHS && <Aside mt="xs">And {all.length - MOST_MONTHS} later months.</Aside>}
    </div>
  );
}
