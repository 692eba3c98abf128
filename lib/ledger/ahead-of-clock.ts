import type { App } from "@/lib/app";
import { CLOCK_TOLERANCE, isAheadOfClock } from "@/lib/clock";

/** Either the clock is wrong now, or it was when these records were written. Nothing here can tell which. */
export interface AheadOfClock {
  clock: number;
  /** The date of the record that is furthest ahead. */
  latest: number;
  /** How many public changes are dated ahead. Those keep their dates for good. */
  changes: number;
}

/** How far the ledger or the last write is dated ahead of the clock, or undefined while neither is. */
export async function findAheadOfClock(app: App): Promise<AheadOfClock | undefined> {
  const { writtenAt } = await app.cache.watch.current();
  const clock = app.now();
  const ahead = await app.db.read.ledgerEntry.aggregate({
    where: { at: { gt: clock + CLOCK_TOLERANCE } },
    _max: { at: true },
    _count: true,
  });
  const latest = Math.max(writtenAt, ahead._max.at ?? 0);
  return isAheadOfClock(latest, clock) ? { clock, latest, changes: ahead._count } : undefined;
}
