import { IANAZone } from "luxon";
import { DAY, MINUTE } from "@/lib/clock";
import { type TimeZone, timeZoneAt } from "./time-zones";

/** How far the clocks are ahead of UTC at an instant, in milliseconds. */
export type OffsetAt = (at: number) => number;

/** One day's offsets: `before` until the instant `change`, and `after` from then on. */
interface Day {
  before: number;
  change: number;
  after: number;
}

function dayIn(zone: IANAZone, start: number): Day {
  const before = zone.offset(start);
  const after = zone.offset(start + DAY);
  let unchanged = start;
  let change = start + DAY;
  while (before !== after && change - unchanged > 1) {
    const middle = Math.floor((unchanged + change) / 2);
    if (zone.offset(middle) === before) unchanged = middle;
    else change = middle;
  }
  return { before: before * MINUTE, change, after: after * MINUTE };
}

/** For asking about many instants. Intl takes microseconds over each, so it is asked once about each day. */
export function clockOffsets(timeZone: TimeZone): OffsetAt {
  const zones = new Map<string, Map<number, Day>>();
  return (at) => {
    const name = timeZoneAt(timeZone, at);
    const days = zones.get(name) ?? new Map<number, Day>();
    if (days.size === 0) zones.set(name, days);
    const number = Math.floor(at / DAY);
    let day = days.get(number);
    if (!day) {
      day = dayIn(IANAZone.create(name), number * DAY);
      days.set(number, day);
    }
    return at < day.change ? day.before : day.after;
  };
}

/**
 * The instants at which the clocks show a time, given as if it were UTC. There are two in the hour that autumn repeats,
 * the earlier first, and none in the hour that spring skips.
 */
export function instantsShowing(shown: number, offsetAt: OffsetAt): number[] {
  const before = offsetAt(shown - DAY);
  const after = offsetAt(shown + DAY);
  if (before === after) return [shown - before];
  return [shown - before, shown - after].filter((at) => at + offsetAt(at) === shown);
}
