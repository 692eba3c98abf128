import { Refusal } from "@/lib/refusal";
import type { JobOptions } from "./run-job";
import { Turns } from "./turns";

/** What anyone may ask for without signing in. Each kind has its own queue, so a spot never waits for a download. */
const KINDS = {
  download: { mostWaiting: 40, whenFull: "Many downloads are being made. Try again in a moment." },
  history: { mostWaiting: 40, whenFull: "Many lists of past policies are being made. Try again in a moment." },
  map: { mostWaiting: 20, whenFull: "Many maps of other dates are being made. Try again in a moment." },
  spot: { mostWaiting: 200, whenFull: "Many places are being looked up. Try again in a moment." },
};

type Kind = keyof typeof KINDS;

// On globalThis because the server and Next each hold their own copy of this module.
const holder = globalThis as { zonebookQueues?: Record<Kind, Turns> };
holder.zonebookQueues ??= { download: new Turns(1), history: new Turns(1), map: new Turns(1), spot: new Turns(1) };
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
  const [queue, { mostWaiting, whenFull }] = [queues[kind], KINDS[kind]];
  if (queue.waiting >= mostWaiting) throw new Refusal("too_many_requests", whenFull);
  return queue.run(() => work({ signal, pool: "anonymous" }), signal);
}
