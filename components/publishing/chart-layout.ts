import type { Bar } from "@/lib/timeline/consequences";

/** A bar's place, in shares of the chart's width. */
interface PlacedBar extends Bar {
  left: number;
  width: number;
  /** Bars that are in force at the same time, such as the parts of a split, lie under each other. */
  lane: number;
}

export interface ChartLayout {
  /** The dates at which anything starts or ends, from now on. */
  ticks: { at: number; left: number }[];
  place: (bars: Bar[]) => PlacedBar[];
}

/** Dates are spaced evenly and not to scale, so that twenty minutes show as well as a year. */
export function chartLayout(bars: Bar[], now: number): ChartLayout {
  const later = bars.flatMap(({ start, end }) => [start, end ?? now]).filter((date) => date > now);
  const dates = [now, ...new Set(later.sort((one, other) => one - other))];
  const leftOf = (date: number | null): number =>
    date === null ? 1 : dates.indexOf(Math.max(date, now)) / dates.length;

  function place(row: Bar[]): PlacedBar[] {
    const laneEnds: number[] = [];
    return row
      .toSorted((one, other) => one.start - other.start)
      .map((bar) => {
        const left = leftOf(bar.start);
        const right = leftOf(bar.end);
        const free = laneEnds.findIndex((end) => end <= left);
        const lane = free === -1 ? laneEnds.length : free;
        laneEnds[lane] = right;
        return { ...bar, left, width: right - left, lane };
      });
  }
  return { ticks: dates.map((at) => ({ at, left: leftOf(at) })), place };
}
