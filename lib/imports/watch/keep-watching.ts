import type { App } from "@/lib/app";
import { MINUTE } from "@/lib/clock";
import { SERVER } from "@/lib/db/write";
import { keepDoing } from "@/lib/jobs/keep-doing";
import { checkSource } from "./check";
import { RHYTHMS } from "./rhythms";

const LOOK_EVERY = 5000;
/** Longer than a download and the jobs of an import may take. */
const LEASE = 60 * MINUTE;

/** Checks the watched sources that are due, one after another. */
export async function checkDueSources(app: App, signal?: AbortSignal): Promise<void> {
  const now = app.now();
  // A date further ahead than any rhythm was written before the clock was put back.
  const isDue = [{ dueAt: { lte: now } }, { dueAt: { gt: now + RHYTHMS.week.period + LEASE } }];
  for (const watch of await app.db.read.sourceWatch.findMany({ where: { OR: isDue }, orderBy: { dueAt: "asc" } })) {
    if (signal?.aborted) return;
    const dueAt = app.now() + LEASE;
    // Every instance looks, and the one that moves the due date checks.
    const { count } = await app.db.write(SERVER, ({ tx }) =>
      tx.sourceWatch.updateMany({
        where: { sourceId: watch.sourceId, dueAt: watch.dueAt },
        data: { dueAt, isLeased: true },
      }),
    );
    if (count > 0) await checkSource(app, { ...watch, dueAt }, signal);
  }
}

/** Makes the checks that fall due, until the function that it returns is called. */
export function keepWatchingSources(app: App): () => Promise<void> {
  return keepDoing((signal) => checkDueSources(app, signal), {
    pause: LOOK_EVERY,
    failure: "could not look for sources to check",
  });
}
