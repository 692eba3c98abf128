import { setTimeout as sleep } from "node:timers/promises";
import { log } from "@/lib/log";

interface Rhythm {
  /** Milliseconds between the end of one round and the start of the next. */
  pause: number;
  pauseAfterFailure?: number;
  /** What to log at the first of a run of failures. */
  failure: string;
  /** By default only for debugging, since an outage of the database is logged where it is noticed. */
  level?: "debug" | "warn";
}

/** Does some work round after round. Returns a way to stop, which resolves once the round under way is over. */
export function keepDoing(work: (signal: AbortSignal) => Promise<void>, rhythm: Rhythm): () => Promise<void> {
  const { pause, pauseAfterFailure = pause, failure, level = "debug" } = rhythm;
  const stopping = new AbortController();
  const { signal } = stopping;
  const running = (async () => {
    let isFailing = false;
    while (!signal.aborted) {
      try {
        await work(signal);
        isFailing = false;
      } catch (err) {
        if (!isFailing && !signal.aborted) log[level]({ err }, failure);
        isFailing = true;
      }
      await sleep(isFailing ? pauseAfterFailure : pause, undefined, { signal, ref: false }).catch(() => undefined);
    }
  })();
  return () => {
    stopping.abort();
    return running;
  };
}
