import { LRUCache } from "lru-cache";
import type { App } from "@/lib/app";
import { versionOf } from "@/lib/cache/cache";
import type { FeedPlan } from "@/lib/cache/plan";
import { keepDoing } from "@/lib/jobs/keep-doing";
import { publicRules } from "@/lib/policies/public-rules";
import { isRefusal } from "@/lib/refusal";
import { PLAIN_FILE, planGeofencing, polledFiles } from "./geofencing";
import { presentOf } from "./map-date";
import { planMapRules } from "./map-rules";
import type { Moment } from "./types";

const PAUSE = 400;
const MOST_PREPARED = 1000;

type PlanAt = (at: number) => Promise<FeedPlan & { nextChange: number }>;

/** The responses that have been prepared, by key and version. One that was evicted since waits for whoever asks for it. */
function preparedKeys(app: App): Promise<LRUCache<string, true>> {
  return app.cache.remember("prepared responses", [], async () => ({
    value: new LRUCache<string, true>({ max: MOST_PREPARED }),
  }));
}

/** Builds and compresses a response, once. */
async function prepare({ app, head }: Moment, plan: FeedPlan, when: "now" | "ahead"): Promise<void> {
  const prepared = await preparedKeys(app);
  const key = `${plan.key} ${versionOf(head, plan.topics)} ${head.clockResets}`;
  if (prepared.get(key)) return;
  try {
    const { body } = await (when === "now" ? app.cache.response(plan, head) : app.cache.responseAhead(plan, head));
    await Promise.all([body.in("gzip"), body.in("br")]);
    prepared.set(key, true);
  } catch (error) {
    // A cut that fails has been logged, and the other feeds may not need it.
    if (!isRefusal(error)) throw error;
  }
}

/** Prepares a feed as it is now and as it will be after its next change. */
async function prepareAhead(moment: Moment, planAt: PlanAt): Promise<void> {
  const plan = await planAt(presentOf(moment));
  // A minor plan is one second of a ttl that counts down, and will be over by the time that it is built.
  if (!plan.minor) await prepare(moment, plan, "now");
  if (Number.isFinite(plan.nextChange)) await prepare(moment, await planAt(plan.nextChange), "ahead");
}

/** Makes the views of the rule map before anyone asks for them. */
export async function buildAhead(app: App): Promise<void> {
  const moment = { app, head: await app.cache.watch.current() };
  if (app.cache.watch.stale || (await publicRules(app)).published.length === 0) return;
  const polled = [...(await polledFiles(app)).values()];
  for (const file of [PLAIN_FILE, ...polled]) await prepareAhead(moment, (at) => planGeofencing(moment, file, at));
  await prepareAhead(moment, (at) => planMapRules(moment, at));
  // While a ttl counts down, each second has a body of its own.
  for (const file of polled) await prepare(moment, await planGeofencing(moment, file, presentOf(moment) + 1000), "now");
}

/** Builds ahead after every publication, by any instance, and every change of the clock, until it is told to stop. */
export function keepBuildingAhead(app: App): () => Promise<void> {
  return keepDoing(() => buildAhead(app), {
    pause: PAUSE,
    failure: "the rule map could not be made ahead",
    level: "warn",
  });
}
