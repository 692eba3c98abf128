import { excerpt } from "@/lib/formats/values";
import { crossesMidnight, DAY_START } from "@/lib/mds/policy/hours";
import { DAYS, type Day, type VehicleType } from "@/lib/mds/policy/vocabulary";
import { addDays, endFromWallClock, fromWallClock } from "@/lib/words/dates";
import type { Read } from "@/lib/words/read";
import type { DateOptions } from "@/lib/words/read-date";
import { readSpeed } from "@/lib/words/read-measure";
import type { TimeZone } from "@/lib/words/time-zones";
import type { RuleChoices } from "../choices";
import { type Statement, type Terms, termsOfSpeed } from "../statements";
import { speedAmong, unitIn } from "./cells";
import { dateOrderOf, listedSpans, type Moment, readMoment, readSpan, type Span } from "./date-cells";
import { Doubts, UnreadCell } from "./doubts";
import { DATE_COLUMNS, type Entry, TIME_COLUMNS } from "./entries";
import { clockShownBy, type HoursContext, overlap, readEnds, readSchedule, type Windows } from "./hours-cells";
import { cellsUnder, type Layout } from "./layout";
import { VehicleReader } from "./vehicle-cells";

type Dates = Pick<Statement, "start" | "end">;

const ALL_YEAR =
  /^(always|all year( round)?|year[- ]round|permanent|ongoing|indefinite(ly)?|none|open|until further notice)$/i;

/** Reads the cells of a sheet's entries, and keeps what must be asked. It throws an `UnreadCell` at what it cannot read. */
export class RowReader {
  readonly doubts: Doubts;
  readonly vehicles: VehicleReader;
  /** A date whose day and month could be either way round. */
  openDate?: string;
  needsUnit = false;
  needsSpeed = false;
  private readonly shownOrder: DateOptions["order"];
  private readonly context: HoursContext;
  /** Thousands of rows share a few schedules. */
  private readonly schedules = new Map<string, Windows>();

  constructor(
    private readonly choices: RuleChoices,
    private readonly timeZone: TimeZone,
    layouts: Layout[],
  ) {
    this.shownOrder = dateOrderOf(cellsUnder(layouts, DATE_COLUMNS)) ?? "unknown";
    this.doubts = new Doubts(choices.readings);
    this.context = { doubts: this.doubts, clock: clockShownBy(cellsUnder(layouts, TIME_COLUMNS)) };
    this.vehicles = new VehicleReader(choices);
  }

  speed({ cells, period }: Entry, isSlow: boolean): Partial<Terms> | undefined {
    const text = cells.speed || speedAmong(cells.rule ?? "");
    const read = text
      ? this.doubts.settle(text, (speed) => readSpeed(speed, { decimalMark: markIn(speed) }))
      : undefined;
    // A number column in a shapefile holds 0 where nothing was entered.
    const given = read?.limit || undefined;
    if (!given && !isSlow) return undefined;
    const typed = given ? undefined : this.choices.unitOfSpeed;
    const stated = typed ?? read?.unit ?? unitIn(period.columns.speed ?? "");
    this.needsSpeed ||= !given;
    this.needsUnit ||= !stated;
    return termsOfSpeed(given ?? this.choices.speed ?? 10, stated ?? this.choices.speedUnit ?? "kph");
  }

  vehicleTypes({ cells }: Entry): VehicleType[] | undefined {
    return this.choices.allVehicles ? undefined : this.vehicles.read(cells.vehicles ?? "");
  }

  private schedule({ layout, period, cells }: Entry, column: "days" | "hours"): Windows | undefined {
    const text = cells[column];
    if (!text) return undefined;
    const among = layout.cells.get(period.columns[column] ?? "")?.slice(0, 50) ?? [];
    const key = JSON.stringify([column, text, among[0]]);
    const windows = this.schedules.get(key) ?? readSchedule(text, column, among, this.context);
    this.schedules.set(key, windows);
    return windows;
  }

  private times(entry: Entry): Windows | undefined {
    const { hours = "", from = "", until = "" } = entry.cells;
    const inOne = this.schedule(entry, "hours");
    if (!from && !until) return inOne;
    const inTwo = readEnds(from, until, this.context);
    if (inOne && JSON.stringify(inOne) !== JSON.stringify(inTwo))
      throw new UnreadCell(`“${excerpt(hours)}” differs from “${excerpt(from)}” to “${excerpt(until)}” beside it.`);
    return inTwo;
  }

  windows(entry: Entry): Windows {
    const { period, cells } = entry;
    // One cell may be merged over the columns for days and hours.
    const days = (cells.days === cells.hours ? undefined : this.schedule(entry, "days")) ?? [{ days: period.days }];
    const times = this.times(entry);
    if (!times) return days;
    const clash = new UnreadCell(`It is not clear how its days go with “${excerpt(cells.hours || cells.from || "")}”.`);
    if (days.some(({ start_time, end_time }) => start_time || end_time)) throw clash;
    const stated = days.flatMap((window) => window.days ?? []);
    const listLengths = [cells.days, cells.hours].map((text) => text?.split(/[;\n]/).length ?? 1);
    const areParallelLists = listLengths[0] === listLengths[1] && listLengths[0] !== 1;
    const windows = times.map((window) => ({
      ...window,
      days: window.days ?? (stated.length > 0 ? stated : undefined),
    }));
    const covered = windows.flatMap((window) => window.days ?? DAYS);
    const agree = stated.length === 0 || DAYS.every((day) => stated.includes(day) === covered.includes(day));
    const ownDays = times.every((window) => window.days);
    if (!agree || (!ownDays && (areParallelLists || overlap(windows)))) throw clash;
    return windows;
  }

  private date<Value>(text: string, reader: (text: string, options: DateOptions) => Read<Value>): Value {
    const read = reader(text, { order: this.shownOrder });
    if (read.kind === "choice") this.openDate ??= text;
    const order = this.choices.dateOrder ?? (read.kind === "choice" ? "day-first" : this.shownOrder);
    return this.doubts.settle(text, (date) => reader(date, { order }));
  }

  private spans({ cells }: Entry): Span[] {
    const [listed = "", first = "", last = ""] = DATE_COLUMNS.map((column) => cells[column]?.replace(ALL_YEAR, ""));
    if (listed && (first || last)) throw new UnreadCell(`It has “${excerpt(listed)}”, and a start or end date too.`);
    if (listed) return listedSpans(listed, { order: "unknown" }).map((text) => this.date(text, readSpan));
    const isMerged = first !== "" && first === last && readMoment(first, {}).kind === "fault";
    if (isMerged) return [this.date(first, readSpan)];
    const momentIn = (text: string): Moment | undefined => (text ? this.date(text, readMoment) : undefined);
    return [{ start: momentIn(first), end: momentIn(last) }];
  }

  /** The periods in which an entry holds: one with no ends if it gives no dates. */
  dates(entry: Entry, windows: Windows): Dates[] {
    const instantOf = (moment: Moment | undefined, onClock: typeof fromWallClock): number | undefined =>
      typeof moment === "object" ? (onClock(moment, this.timeZone) ?? undefined) : moment;
    return this.spans(entry).map((given) => {
      const span = throughItsNights(given, windows);
      const start = instantOf(span.start, fromWallClock);
      const end = instantOf(span.end, endFromWallClock);
      const isOrderOpen = this.openDate !== undefined && !this.choices.dateOrder;
      if (!isOrderOpen && (end ?? Infinity) <= (start ?? 0)) throw new UnreadCell("It ends before it starts.");
      return { start, end };
    });
  }
}

/** No speed runs into the thousands, so whichever mark it has is for decimals. */
function markIn(speed: string): "." | "," {
  return speed.includes(",") ? "," : ".";
}

function openingOn(date: string, windows: Windows): Windows {
  const day = DAYS.at(new Date(date).getUTCDay() - 1) as Day;
  return windows.filter(({ days }) => !days?.length || days.includes(day));
}

/** The time of the next morning until which a date's night lasts, if it has one. */
function endOfNight(date: string, windows: Windows): string | undefined {
  const nights = openingOn(date, windows).filter((hours) => crossesMidnight(hours) && hours.end_time !== DAY_START);
  return nights
    .map(({ end_time }) => end_time)
    .sort()
    .at(-1);
}

/** A night belongs to the day on which it starts: "3-5 April, 22:00 to 04:00" runs from 22:00 on the 3rd to 04:00 on the 6th. */
function throughItsNights(span: Span, windows: Windows): Span {
  let { start, end } = span;
  if (typeof start === "object" && !start.time) {
    const morning = endOfNight(addDays(start.date, -1), windows);
    const [opening] = openingOn(start.date, windows)
      .map(({ start_time = DAY_START }) => start_time)
      .sort();
    if (morning) start = { date: start.date, time: opening ?? morning };
  }
  if (typeof end === "object" && !end.time) {
    const morning = endOfNight(end.date, windows);
    if (morning) end = { date: addDays(end.date, 1), time: morning };
  }
  return { start, end };
}
