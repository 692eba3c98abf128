import { type Actor, COMMAND_LINE } from "@/lib/access/actor";
import { permitState, readProviders } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import { DAY, HOUR, MINUTE } from "@/lib/clock";
import { keepDoing } from "@/lib/jobs/keep-doing";
import { log } from "@/lib/log";
import { isRefusal } from "@/lib/refusal";
import { lastRuleChange } from "@/lib/rules/in-force";
import { checkProvider } from "./check";
import { scopeOf } from "./scope";
import { readSummary } from "./status";

const LOOK_EVERY = MINUTE / 2;
/** A provider needs time to fetch a change and to publish their own file. */
const GRACE = 15 * MINUTE;
/** Longer than four downloads and a job may take. */
const LEASE = 10 * MINUTE;

const SERVER: Actor = { ...COMMAND_LINE, id: "server", name: "Server", personId: "server" };

function isDue(
  { triedAt, problem, failures }: { triedAt: number | null; problem: string | null; failures: number },
  { changedAt, isOutdated }: { changedAt: number; isOutdated: boolean },
  now: number,
): boolean {
  // A time ahead of the clock was written before the clock was put back.
  if (triedAt === null || triedAt > now + HOUR) return true;
  if (now < changedAt + GRACE) return now >= triedAt + DAY + HOUR;
  // A boundary or a permit can change with no rule starting or stopping.
  if (isOutdated && !problem && now >= triedAt + GRACE) return true;
  return triedAt < changedAt + GRACE || now >= triedAt + (problem && failures > 0 ? HOUR : DAY);
}

/** While a provider's permit is in force, compares its zones daily, and shortly after a rule that binds them starts or stops. */
export async function checkDueProviders(app: App, signal?: AbortSignal): Promise<void> {
  const select = { providerId: true, triedAt: true, problem: true, failures: true, leasedAt: true };
  const feeds = await app.db.read.providerFeed.findMany({ where: { sealed: { not: null } }, select });
  if (feeds.length === 0) return;
  const providers = await readProviders(app.db.read);
  for (const feed of feeds) {
    const { providerId, triedAt, leasedAt } = feed;
    const now = app.now();
    const provider = providers.find(({ id }) => id === providerId);
    if (!provider || permitState(provider, now) !== "in-force") continue;
    if (signal?.aborted || Math.abs(now - leasedAt) < LEASE) continue;
    const { policies, timeZone, rulesKey } = await scopeOf(app, provider);
    const isOutdated = (await readSummary(app.db.read, providerId))?.rulesKey !== rulesKey;
    if (!isDue(feed, { changedAt: lastRuleChange(policies, now, timeZone), isOutdated }, now)) continue;
    // Every instance looks, and the one that takes the lease checks.
    const { count } = await app.db.write(SERVER, ({ tx }) =>
      tx.providerFeed.updateMany({ where: { providerId, triedAt, leasedAt }, data: { leasedAt: now } }),
    );
    if (count === 0) continue;
    await checkProvider(app, SERVER, providerId, signal).catch((err) => {
      const wasRemoved = isRefusal(err) && ["not_found", "conflict"].includes(err.code);
      if (!signal?.aborted && !wasRemoved) log.error({ err, providerId }, "could not compare a provider's zones");
    });
  }
}

/** Makes the checks that fall due, until the function that it returns is called. */
export function keepChecking(app: App): () => Promise<void> {
  return keepDoing((signal) => checkDueProviders(app, signal), {
    pause: LOOK_EVERY,
    failure: "could not look for zones to compare",
  });
}
