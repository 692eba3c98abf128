import { wordsOf } from "@/lib/formats/readers/axis-headings";
import { clockOffsets, instantsShowing } from "@/lib/words/clock-offsets";
import { shortZoneName } from "@/lib/words/dates";
import { problemOf, type Read } from "@/lib/words/read";
import { type DateOrder, dateOrderShownBy, readDate } from "@/lib/words/read-date";
import { areOn24Hours, isIsoMoment, type Moment, momentReader, partsOfMoment } from "@/lib/words/read-moment";
import { type TimeZone, timeZoneAt } from "@/lib/words/time-zones";
import type { CheckQuestion, FileRow } from "./rows";

export interface TimeContext {
  timeZone: TimeZone;
  locale: string | null;
  dateOrder?: DateOrder;
  /** A workbook's cell for midnight comes as its date alone. */
  isWorkbook: boolean;
}

type When = Pick<FileRow, "at" | "againAt" | "problem">;

/** English has short names for the zones of one part of the world in each of these. */
const NAMING_LOCALES = ["en-US", "en-GB", "en-AU", "en-IN"];

/** "time_utc", "Time (GMT)" */
export function isHeadedAsUtc(headings: string[]): boolean {
  return headings.some((heading) => /\b(utc|gmt|zulu)\b/.test(wordsOf(heading)) && !/[+−-] ?\d/.test(heading));
}

/** The different dates and times of day that people typed. Those that a program wrote leave nothing open. */
function typedParts(cells: string[], clocks: string[] | undefined): { dates: string[]; times: string[] } {
  const dates = new Set<string>();
  const times = new Set(clocks);
  for (const cell of cells) {
    if (isIsoMoment(cell)) continue;
    const parts = partsOfMoment(cell);
    dates.add(parts?.date ?? cell);
    if (parts && !clocks) times.add(parts.time);
  }
  return { dates: [...dates], times: [...times] };
}

/**
 * Reads when each row was, from one column or from `cells` of dates and `clocks` of times. A time with no offset is on
 * the agency's clock of that date, unless its heading says UTC.
 */
export function timeReader(
  headings: string[],
  cells: string[],
  clocks: string[] | undefined,
  { timeZone, locale, dateOrder, isWorkbook }: TimeContext,
): CheckQuestion | ((row: number) => When) {
  const { dates, times } = typedParts(cells, clocks);
  const order = dateOrder ?? dateOrderShownBy(dates, { locale }) ?? "unknown";
  for (const date of order === "unknown" ? dates : []) {
    const read = readDate(date, { locale, order });
    if (read.kind === "choice") return { about: "date-order", message: read.question };
  }
  const reader = momentReader({ locale, order, isOn24Hours: areOn24Hours(times) });
  const offsetAt = clockOffsets(timeZone);
  const assumedOffset = isHeadedAsUtc(headings) ? 0 : undefined;
  const namingLocales = locale ? [...NAMING_LOCALES, locale] : NAMING_LOCALES;

  function momentOf(row: number): Read<Moment> | undefined {
    const cell = cells[row];
    const clock = clocks?.[row];
    if (!cell || (clocks && !clock)) return undefined;
    if (clock) return reader.apart(cell, clock);
    return reader.whole(isWorkbook && /^\d{4}-\d\d-\d\d$/.test(cell) ? `${cell}T00:00` : cell);
  }

  function onNamedClock(instants: number[], name: string): When {
    const at = instants.find((instant) =>
      namingLocales.some((each) => shortZoneName(instant, timeZoneAt(timeZone, instant), each) === name),
    );
    if (at !== undefined) return { at };
    return { problem: `The agency's clock was not on ${name} at that time. Write an offset, such as -05:00.` };
  }

  return (row) => {
    const read = momentOf(row);
    if (!read) return { problem: clocks && !cells[row] ? "It has no date." : "It has no time." };
    if (read.kind !== "value") return { problem: problemOf(read) };
    const { shown, zoneName, offset = zoneName ? undefined : assumedOffset } = read.value;
    if (offset !== undefined) return { at: shown - offset };
    const instants = instantsShowing(shown, offsetAt);
    if (zoneName) return onNamedClock(instants, zoneName);
    if (instants.length > 0) return { at: instants[0], againAt: instants[1] };
    const time = new Date(shown).toISOString().slice(11, 16);
    return { problem: `The clocks skipped ${time} on that date. Write an offset, such as -05:00.` };
  };
}
