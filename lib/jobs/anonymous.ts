import { setImmediate as yieldTurn } from "node:timers/promises";
import { Refusal } from "@/lib/refusal";
import type { JobOptions } from "./run-job";
import { Turns } from "./turns";

/** What anyone may ask for without signing in. Each kind has its own queue, so a spot never waits for a download. */
const KINDS = {
  document: { mostWaiting: 20, whenFull: "Many documents are being made. Try again in a moment." },
  download: { mostWaiting: 40, whenFull: "Many downloads are being made. Try again in a moment." },
  history: { mostWaiting: 40, whenFull: "Many lists of past rules are being made. Try again in a moment." },
  map: { mostWaiting: 20, whenFull: "Many maps of other dates are being made. Try again in a moment." },
  page: { mostWaiting: 200, whenFull: "Many pages are being made. Try again in a moment." },
  proposal: { mostWaiting: 40, whenFull: "Many proposals are being worked out. Try again in a moment." },
  spot: { mostWaiting: 200, whenFull: "Many places are being looked up. Try again in a moment." },
  view: { mostWaiting: 100, whenFull: "Many layers and maps are being made. Try again in a moment." },
};

type Kind = keyof typeof KINDS;

// On globalThis because the server and Next each hold their own copy of this module.
const holder = globalThis as { zonebookQueues?: Partial<Record<Kind, Turns>> };
holder.zonebookQueues ??= {};
const queues = holder.zonebookQueues;

/**
 * Runs an anonymous caller's work, one piece of a kind at a time, or refuses it when too many wait. Shapes are loaded
 * inside `work`, so that waiting costs no memory, and its jobs are given the options that it receives.
 */
export async function queueAnonymous<Result>(
  kind: Kind,
  signal: AbortSignal | undefined,
  work: (options: JobOptions) => Promise<Result>,
): Promise<Result> {
  queues[kind] ??= new Turns(1);
  const queue = queues[kind];
  const { mostWaiting, whenFull } = KINDS[kind];
  if (queue.waiting >= mostWaiting) throw new Refusal("too_many_requests", whenFull);
  const mustWait = queue.isFull;
  return queue.run(async () => {
    // The other requests that came in during the last piece are answered before the next.
    if (mustWait) await yieldTurn();
    return work({ signal, pool: "anonymous" });
  }, signal);
}
