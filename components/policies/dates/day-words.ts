import { formatCount, formatDate, formatWeekday } from "@/components/ui/formats";
import { type DaySpan, dateOfDay } from "@/lib/timeline/named-dates";

const inWords = (date: string): string => formatDate(Date.parse(date), "UTC");

/** "Tue 2 Sep 2036 to Fri 19 Dec 2036" */
export function spanWords({ first, last }: DaySpan): string {
  const withWeekday = (date: string): string => `${formatWeekday(Date.parse(date), "UTC")} ${inWords(date)}`;
  return [...new Set([first, last])].map(withWeekday).join(" to ");
}

/** "189 days, from 2 Sep 2036 to 19 Jun 2037" */
export function daysWords(days: number[]): string {
  const [first] = days;
  const last = days.at(-1);
  if (first === undefined || last === undefined) return "No days yet";
  if (first === last) return `1 day, ${inWords(dateOfDay(first))}`;
  return `${formatCount(days.length, "day")}, from ${inWords(dateOfDay(first))} to ${inWords(dateOfDay(last))}`;
}
