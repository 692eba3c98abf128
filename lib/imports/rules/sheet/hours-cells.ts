import { excerpt } from "@/lib/formats/values";
import { withoutAbsent } from "@/lib/mds/absent";
import { DAY_END, DAY_START, type Hours, stretchesOf } from "@/lib/mds/policy/hours";
import { withSeconds } from "@/lib/mds/policy/preset-form";
import { DAYS, type Day } from "@/lib/mds/policy/vocabulary";
import { type InLocale, mapRead, problemOf, type Read } from "@/lib/words/read";
import { readDays } from "@/lib/words/read-days";
import { readTime, readTimeEnds, readTimeRange, readTimeRanges, type TimeRange } from "@/lib/words/read-time";
import { type Doubts, UnreadCell } from "./doubts";
import { type Part, splitIntoParts } from "./parts";

/** Days with times of day. What is absent was not said, and an empty `Hours` is all day on no days in particular. */
export type Windows = Hours[];

/** What the cells of one file are read with. */
export interface HoursContext {
  doubts: Doubts;
  clock: InLocale;
}

type SchedulePart = Part<"times" | "days">;

function hoursOf({ from, until }: Partial<TimeRange>): Hours {
  const start_time = withSeconds(from);
  const end_time = withSeconds(until);
  const isAllDay =
    (start_time ?? DAY_START) === DAY_START && [DAY_START, DAY_END, "23:59:00"].includes(end_time ?? DAY_END);
  return isAllDay ? {} : withoutAbsent({ start_time, end_time });
}

/** Excel saves 02:00 as 2:00. In a sheet that has a 22:00 and no pm, that is read as where nobody says 2:00 for 14:00. */
export function clockShownBy(cells: string[]): InLocale {
  const shows24Hours = cells.some((cell) =>
    /\b(0\d?|1[3-9]|2[0-4])[:.h]\d\d/.test(cell.replace(/(:\d\d):\d\d/g, "$1")),
  );
  const shows12Hours = cells.some((cell) => /\d ?[ap]\.?m/i.test(cell));
  return shows24Hours && !shows12Hours ? { locale: "de" } : {};
}

export function scheduleParts(text: string): SchedulePart[] | undefined {
  return splitIntoParts(text, { times: readTimeRanges, days: readDays });
}

/** Days go with the times after them, as in "Sat 8:00-13:00", or in a cell that starts with times, with those before. */
function inGroups(parts: SchedulePart[]): SchedulePart[][] {
  const groups: SchedulePart[][] = [];
  for (const [place, part] of parts.entries()) {
    const startsGroup = part.kind === parts[0]?.kind && parts[place - 1]?.kind !== part.kind;
    if (startsGroup) groups.push([part]);
    else groups.at(-1)?.push(part);
  }
  return groups;
}

/** A cell of days, of hours, or of both. `among` are the other cells of its column. */
export function readSchedule(
  text: string,
  expected: "days" | "hours",
  among: string[],
  { doubts, clock }: HoursContext,
): Windows {
  const daysIn = (piece: string): Read<Day[]> => readDays(piece, { among });
  const parts = scheduleParts(text);
  if (!parts) {
    const read = expected === "days" ? daysIn(text) : readTimeRanges(text);
    throw new UnreadCell(read.kind === "value" ? `“${excerpt(text)}” cannot be read.` : problemOf(read));
  }
  // "1-5" under Days is a range of weekdays in somebody's numbering, and no time of day.
  const lacksDays = expected === "days" && parts.every(({ kind }) => kind === "times");
  if (lacksDays) return [{ days: doubts.settle(text, daysIn) }];

  const groups = inGroups(parts).map((group) => {
    const texts = (wanted: SchedulePart["kind"]): string[] =>
      group.filter(({ kind }) => kind === wanted).map((part) => part.text);
    return {
      days: texts("days").flatMap((piece) => doubts.settle(piece, daysIn)),
      times: texts("times").flatMap((piece) => doubts.settle(piece, (range) => readTimeRanges(range, clock))),
    };
  });
  if (groups.length > 1 && groups.some(({ days }) => days.length === 0))
    throw new UnreadCell(`“${excerpt(text)}” gives days for some of its hours and not for others.`);
  return groups.flatMap(({ days, times }) =>
    (times.length > 0 ? times.map(hoursOf) : [{}]).map((hours) => (days.length > 0 ? { days, ...hours } : hours)),
  );
}

/** The cells under From and Until, of which one may be empty. */
export function readEnds(from: string, until: string, context: HoursContext): Windows {
  const { doubts, clock } = context;
  // As a cell that is merged over both columns does.
  const saysBoth = from !== "" && [from, ""].includes(until) && readTime(from).kind === "fault" && scheduleParts(from);
  if (saysBoth) return readSchedule(from, "hours", [], context);
  if (from && until)
    return [hoursOf(doubts.settle(`${from}-${until}`, readTimeRange, readTimeEnds(from, until, clock)))];
  const end = from ? "from" : "until";
  return [doubts.settle(from || until, (text) => mapRead(readTime(text, clock), (time) => hoursOf({ [end]: time })))];
}

/** As "8:00-18:00; 8:00-13:00" do, which are then for different days that the cell does not name. */
export function overlap(windows: Windows): boolean {
  const stretches = windows.flatMap(stretchesOf).sort(([one], [other]) => one - other);
  return stretches.some(([from], place) => from < (stretches[place - 1]?.[1] ?? 0));
}

/** One spelling for the same windows, however the sheet spread them over rows and columns. Undefined for all week. */
export function joinWindows(windows: Windows): Windows | undefined {
  const byTimes = new Map<string, Hours & { days: Day[] }>();
  for (const { days = [...DAYS], start_time, end_time } of windows) {
    const key = `${start_time}-${end_time}`;
    const both = [...days, ...(byTimes.get(key)?.days ?? [])];
    byTimes.set(key, { days: DAYS.filter((day) => both.includes(day)), start_time, end_time });
  }
  const startOf = (hours: Hours): number => stretchesOf(hours)[0]?.[0] ?? 0;
  const joined = [...byTimes.values()]
    .sort((one, other) => startOf(one) - startOf(other))
    .map(({ days, ...times }) => withoutAbsent({ days: days.length < DAYS.length ? days : undefined, ...times }));
  return joined.some((hours) => Object.keys(hours).length === 0) ? undefined : joined;
}
