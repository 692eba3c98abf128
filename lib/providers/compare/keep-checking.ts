import { setTimeout as sleep } from "node:timers/promises";
import { type Actor, COMMAND_LINE } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { log } from "@/lib/log";
import { isRefusal } from "@/lib/refusal";
import { lastRuleChange } from "@/lib/rules/in-force";
import { readSettings } from "@/lib/settings/read";
import { checkProvider } from "./check";
import { ridePoliciesOf } from "./compare";

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const LOOK_EVERY = MINUTE / 2;
/** A provider needs time to fetch a change and to publish their own file. */
const GRACE = 15 * MINUTE;
/** Longer than three downloads and a job may take. */
const LEASE = 10 * MINUTE;

const SERVER: Actor = { ...COMMAND_LINE, id: "server", name: "Server", personId: "server" };

function isDue(
  { triedAt, problem }: { triedAt: number | null; problem: string | null },
  changedAt: number,
  now: number,
): boolean {
  // A time ahead of the clock was written before the clock was put back.
  if (triedAt === null || triedAt > now + HOUR) return true;
  if (now < changedAt + GRACE) return now >= triedAt + DAY + HOUR;
  return triedAt < changedAt + GRACE || now >= triedAt + (problem ? HOUR : DAY);
}

/** Compares each provider's zones daily, and shortly after a rule that binds them starts or stops. */
export async function checkDueProviders(app: App, signal?: AbortSignal): Promise<void> {
  const select = { providerId: true, triedAt: true, problem: true, leasedAt: true };
  const feeds = await app.db.read.providerFeed.findMany({ where: { sealed: { not: null } }, select });
  if (feeds.length === 0) return;
  const { providers, timeZone } = await readSettings(app.db.read);
  for (const feed of feeds.filter(({ providerId }) => providers.some(({ id }) => id === providerId))) {
    const [{ providerId, triedAt, leasedAt }, now] = [feed, app.now()];
    if (signal?.aborted || Math.abs(now - leasedAt) < LEASE) continue;
    if (!isDue(feed, lastRuleChange(await ridePoliciesOf(app, providerId), now, timeZone), now)) continue;
    // Every instance looks, and the one that takes the lease checks.
    const { count } = await app.db.write(SERVER, ({ tx }) =>
      tx.providerFeed.updateMany({ where: { providerId, triedAt, leasedAt }, data: { leasedAt: now } }),
    );
    if (count === 0) continue;
    await checkProvider(app, SERVER, providerId, signal).catch((err) => {
      const wasRemoved = isRefusal(err) && err.code === "not_found";
      if (!signal?.aborted && !wasRemoved) log.error({ err, providerId }, "could not compare a provider's zones");
    });
  }
}

/** Makes the checks that fall due, until the function that it returns is called. */
export function keepChecking(app: App): () => void {
  const stopping = new AbortController();
  const { signal } = stopping;
  const work = async (): Promise<void> => {
    for (; !signal.aborted; await sleep(LOOK_EVERY, null, { ref: false })) {
      // An outage of the database is logged where it is noticed.
      await checkDueProviders(app, signal).catch((err) => log.debug({ err }, "could not look for zones to compare"));
    }
  };
  void work();
  return () => stopping.abort();
}
