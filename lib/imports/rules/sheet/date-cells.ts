import { DateTime } from "luxon";
import { excerpt } from "@/lib/formats/values";
import type { WallClock } from "@/lib/words/dates";
import { mapRead, problemOf, type Read, understood } from "@/lib/words/read";
import { type DateOptions, type DateOrder, dateOrderShownBy, readDate, readDateRange } from "@/lib/words/read-date";
import { readTime } from "@/lib/words/read-time";
import { UnreadCell } from "./doubts";
import { splitIntoParts } from "./parts";

/** A day or a time on the agency's clock, or an instant where the cell names its own offset. */
export type Moment = WallClock | number;

/** An end with no time includes its day. */
export interface Span {
  start?: Moment;
  end?: Moment;
}

const NUMERIC_DATE = /(?<![\d./-])\d\d?([-/.]) ?\d\d?\1 ?\d{2,4}/g;

/** The order that a sheet's own dates show. The agency's locale says nothing of the computer that saved the file. */
export function dateOrderOf(cells: string[]): DateOrder | undefined {
  const dates = cells.flatMap((cell) => cell.replace(/(?<=\d{4})-(?=\d\d?[/.])/g, " - ").match(NUMERIC_DATE) ?? []);
  // No locale that puts the month first writes 03.04.2027.
  const areDotted = dates.length > 0 && dates.every((date) => date.includes("."));
  return dateOrderShownBy(dates) ?? (areDotted ? "day-first" : undefined);
}

/** As databases and Esri's JSON write them. They keep a plain date as midnight in UTC. */
function instantIn(text: string): Moment | undefined {
  const time = /^\d{13}$/.test(text)
    ? DateTime.fromMillis(Number(text), { zone: "utc" })
    : DateTime.fromISO(/^\d{4}-.*T.*(Z|[+-]\d\d(:?\d\d)?)$/.test(text) ? text : "", { zone: "utc" });
  if (!time.isValid) return undefined;
  return time.equals(time.startOf("day")) ? { date: time.toISODate(), time: "" } : time.toMillis();
}

/** A date, with or without a time of day. */
export function readMoment(text: string, options: DateOptions): Read<Moment> {
  const instant = instantIn(text);
  if (instant !== undefined) return understood(instant);
  const whole = readDate(text, options);
  if (whole.kind === "fault") {
    for (const { 0: gap, index } of text.slice(0, 60).matchAll(/,? |(?<=\d)T(?=\d)/g)) {
      const date = readDate(text.slice(0, index), options);
      const time = readTime(text.slice(index + gap.length).replace(/(?<=:\d\d)\.0+$/, ""));
      if (date.kind === "fault" || time.kind !== "value") continue;
      // A workbook cannot tell a date from the midnight that starts it, so neither may the same sheet saved as text.
      return mapRead(date, (day) => ({ date: day, time: time.value === "00:00" ? "" : time.value }));
    }
  }
  return mapRead(whole, (date) => ({ date, time: "" }));
}

export function readSpan(text: string, options: DateOptions): Read<Span> {
  const moment = readMoment(text, options);
  const isWholeDay = moment.kind === "value" && typeof moment.value === "object" && !moment.value.time;
  if (isWholeDay) return mapRead(moment, (day) => ({ start: day, end: day }));
  return mapRead(readDateRange(text, options), ({ first, last }) => ({
    start: { date: first, time: "" },
    end: { date: last, time: "" },
  }));
}

/** The dates and ranges in a cell that may list several. */
export function listedSpans(text: string, options: DateOptions): string[] {
  const parts = splitIntoParts(text, { span: (piece) => readSpan(piece, options) });
  if (parts) return parts.map((part) => part.text);
  const read = readSpan(text, options);
  throw new UnreadCell(read.kind === "value" ? `“${excerpt(text)}” cannot be read.` : problemOf(read));
}

/** True for a cell that starts with a date or range of any year, or of none. A bare number is not taken for one. */
export function looksLikeDates(text: string): boolean {
  const options = { order: "unknown", today: "2000-01-01" } as const;
  if (!/\d/.test(text) || /^\d+([./]\d+\.?)?$/.test(text)) return false;
  const [first = ""] = text.split(/ ?[;,] ?(?!\d{4}(?!-))/);
  return [readMoment, readSpan].some((reader) => [text, first].some((one) => reader(one, options).kind !== "fault"));
}
