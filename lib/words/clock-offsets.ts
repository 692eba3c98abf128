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

/** The first instant after `from`, up to `until`, at which the clocks are changed; else `until`. */
export function clockChangeOr(from: number, until: number, timeZone: string): number {
  const zone = IANAZone.create(timeZone);
  const offset = zone.offset(from);
  if (zone.offset(until) === offset) return until;
  let before = from;
  let after = until;
  while (after - before > 1) {
    const middle = Math.floor((before + after) / 2);
    if (zone.offset(middle) === offset) before = middle;
    else after = middle;
  }
  return after;
}

function dayIn(timeZone: string, start: number): Day {
  const zone = IANAZone.create(timeZone);
  const before = zone.offset(start) * MINUTE;
  const after = zone.offset(start + DAY) * MINUTE;
  return { before, change: before === after ? start + DAY : clockChangeOr(start, start + DAY, timeZone), after };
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
      day = dayIn(name, number * DAY);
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
