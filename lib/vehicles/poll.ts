import { findProvider, hasEnded, type Provider, permitState, readProviders } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import { isAheadOfClock } from "@/lib/clock";
import { forgetVehicles } from "@/lib/db/forget-vehicles";
import type { Prisma } from "@/lib/db/rows";
import { SERVER } from "@/lib/db/write";
import { keepDoing } from "@/lib/jobs/keep-doing";
import { log } from "@/lib/log";
import { toMdsText } from "@/lib/mds/values";
import { type FeedAccess, withoutKeysOf } from "@/lib/providers/compare/download-zones";
import { accessIn } from "@/lib/providers/compare/feed";
import { isRefusal, Refusal } from "@/lib/refusal";
import { DOWNLOAD_SECONDS, downloadVehicles, LONGEST_TTL_SECONDS } from "./download";
import type { Outcome } from "./job";
import { judgeFiles, storeReading, storeVehicleFeed } from "./judge";
import { readVehicleSettings } from "./settings";

const LOOK_EVERY = 1000;
/** Twice what a poll's three downloads may take. */
const LEASE = 6 * DOWNLOAD_SECONDS * 1000;

const SCHEDULE = { providerId: true, source: true, triedAt: true, notBefore: true, ttlSeconds: true } as const;

type Schedule = Prisma.VehicleFeedGetPayload<{ select: typeof SCHEDULE }>;

/** `retryAfter` is the wait that their server asked for, in milliseconds. */
type Attempt = Outcome & { retryAfter?: number };

function isDue({ source, triedAt, notBefore }: Schedule, pollSeconds: number, now: number): boolean {
  if (source !== "feed" && source !== "sample") return false;
  // A time ahead of the clock was written before the clock was put back.
  if (triedAt !== null && isAheadOfClock(triedAt, now)) return true;
  return now >= Math.max(notBefore, (triedAt ?? 0) + 1000 * pollSeconds);
}

async function attempt(app: App, provider: Provider, feed: Schedule, signal?: AbortSignal): Promise<Attempt> {
  const { read } = app.db;
  const where = { providerId: provider.id };
  let access: FeedAccess | undefined;
  try {
    if (feed.source === "sample") {
      const row = await read.vehicleFeed.findUnique({ where, select: { sampleFile: true } });
      const file = { name: "The sample", bytes: Buffer.from(row?.sampleFile ?? "") };
      return await judgeFiles(app, provider, [file], { source: "sample", signal });
    }
    const { sealed } = (await read.providerFeed.findUnique({ where, select: { sealed: true } })) ?? {};
    if (!sealed) throw new Refusal("conflict", `${provider.name} has no GBFS address.`);
    access = accessIn(app, sealed);
    const files = await downloadVehicles(app, access, sealed, signal);
    return await judgeFiles(app, provider, files, { source: "feed", signal });
  } catch (error) {
    if (signal?.aborted) throw error;
    const { ttlSeconds } = feed;
    if (!isRefusal(error)) {
      log.error({ err: error, providerId: provider.id }, "could not read a provider's vehicles");
      return { ttlSeconds, problem: "Their vehicles could not be read. The server's log says why." };
    }
    const problem = access ? withoutKeysOf(access, error.message) : error.message;
    return { ttlSeconds, problem, retryAfter: Number(error.data?.retryAfter) || 0 };
  }
}

async function poll(app: App, provider: Provider, feed: Schedule, signal?: AbortSignal): Promise<void> {
  const { providerId, source, triedAt, notBefore } = feed;
  const startedAt = app.now();
  const lease = startedAt + LEASE;
  // Every instance looks, and the one that takes the lease polls.
  const { count } = await app.db.write(SERVER, ({ tx }) =>
    tx.vehicleFeed.updateMany({
      where: { providerId, source, triedAt, notBefore },
      data: { triedAt: startedAt, notBefore: lease },
    }),
  );
  if (count === 0) return;
  const result = await attempt(app, provider, feed, signal);

  await app.db.write(SERVER, async (write) => {
    const row = await write.tx.vehicleFeed.findFirst({ where: { providerId, notBefore: lease }, select: SCHEDULE });
    // The lease ran out, or the address was changed.
    if (!row) return;
    const ttlSeconds = Math.min(result.ttlSeconds, LONGEST_TTL_SECONDS);
    const wait = Math.min(Math.max(1000 * ttlSeconds, result.retryAfter ?? 0), 1000 * LONGEST_TTL_SECONDS);
    await storeVehicleFeed(write, providerId, { ttlSeconds, notBefore: Math.ceil(app.now() + wait) });
    const current = await findProvider(write.tx, providerId);
    const isStillWanted = row.source === source && current !== undefined && !hasEnded(current, write.now);
    if (!isStillWanted) return;
    if (result.judged) await storeReading(write, providerId, result.judged);
    else await storeVehicleFeed(write, providerId, { problem: toMdsText(result.problem) });
  });
}

/**
 * Starts the polls that are due, and gives them without waiting, so that a slow feed holds up no other. It starts only
 * as many as a second's share of the interval, which spreads the work. It also forgets those whose permits have run out.
 */
export async function startDuePolls(app: App, signal?: AbortSignal): Promise<Promise<void>[]> {
  const { read } = app.db;
  const feeds = await read.vehicleFeed.findMany({ where: { source: { not: "off" } }, select: SCHEDULE });
  if (feeds.length === 0) return [];
  const { pollSeconds } = await readVehicleSettings(read);
  const providers = new Map((await readProviders(read)).map((provider) => [provider.id, provider]));
  const now = app.now();
  const due: { provider: Provider; feed: Schedule }[] = [];
  for (const feed of feeds.sort((one, other) => (one.triedAt ?? 0) - (other.triedAt ?? 0))) {
    const provider = providers.get(feed.providerId);
    if (!provider || hasEnded(provider, now))
      await app.db.write(SERVER, ({ tx }) => forgetVehicles(tx, feed.providerId));
    else if (permitState(provider, now) === "in-force" && isDue(feed, pollSeconds, now)) due.push({ provider, feed });
  }
  return due
    .slice(0, Math.ceil(feeds.length / pollSeconds))
    .map(({ provider, feed }) => poll(app, provider, feed, signal));
}

/** Polls the feeds that are switched on, until the function that it returns is called. */
export function keepPolling(app: App): () => Promise<void> {
  const look = async (signal: AbortSignal): Promise<void> => {
    // What fails here is the database, whose outage is logged where it is noticed.
    for (const polling of await startDuePolls(app, signal)) polling.catch((err) => log.debug({ err }, "lost a poll"));
  };
  return keepDoing(look, { pause: LOOK_EVERY, failure: "could not look for vehicles to read" });
}
