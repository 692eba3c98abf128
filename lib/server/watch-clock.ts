import type { App } from "@/lib/app";
import { HOUR } from "@/lib/clock";
import { keepDoing } from "@/lib/jobs/keep-doing";
import { findAheadOfClock } from "@/lib/ledger/ahead-of-clock";
import { log } from "@/lib/log";

const CHECK_EVERY = 60_000;
const REPEAT_AFTER = HOUR;

/** A check that warns in the log, at once and then hourly, while the record is ahead of the clock. */
export function clockCheck(app: App): () => Promise<void> {
  let warnedAt: number | undefined;
  let knownResets: number | undefined;

  return async () => {
    // A write may have put the record right between two checks.
    const { clockResets } = await app.cache.watch.current();
    if (clockResets > (knownResets ?? clockResets)) log.warn("the clock went back; writes are dated by it again");
    knownResets = clockResets;

    const ahead = await findAheadOfClock(app);
    if (!ahead) {
      if (warnedAt !== undefined) log.info("the record is no longer ahead of the clock");
      warnedAt = undefined;
    } else if (warnedAt === undefined || performance.now() - warnedAt >= REPEAT_AFTER) {
      warnedAt = performance.now();
      log.warn(
        { latest: new Date(ahead.latest).toISOString(), changesAhead: ahead.changes },
        "the record is ahead of the clock: check this server's time",
      );
    }
  };
}

/** Returns a way to stop. */
export function watchClock(app: App): () => Promise<void> {
  return keepDoing(clockCheck(app), { pause: CHECK_EVERY, failure: "could not check the clock" });
}
