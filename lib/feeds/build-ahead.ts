import { setTimeout as sleep } from "node:timers/promises";
import type { App } from "@/lib/app";
import type { FeedPlan } from "@/lib/cache/plan";
import { log } from "@/lib/log";
import { publicRules } from "@/lib/policies/public-rules";
import { isRefusal } from "@/lib/refusal";
import { PLAIN_FILE, planGeofencing, polledFiles } from "./geofencing";
import { presentOf } from "./map-date";
import { planMapRules } from "./map-rules";
import type { Moment } from "./types";

const PAUSE = 400;

type PlanAt = (at: number) => Promise<FeedPlan & { nextChange: number }>;

/** Builds and compresses a response, unless that is done. */
async function prepare({ app, head }: Moment, plan: FeedPlan): Promise<void> {
  try {
    const { body } = await app.cache.response(plan, head);
    await Promise.all([body.in("gzip"), body.in("br")]);
  } catch (error) {
    // A cut that fails has been logged, and the other feeds may not need it.
    if (!isRefusal(error)) throw error;
  }
}

/** Prepares a feed as it is now and as it will be after its next change. */
async function prepareAhead(moment: Moment, planAt: PlanAt): Promise<void> {
  const plan = await planAt(presentOf(moment));
  // A minor plan is one second of a ttl that counts down, and will be over by the time that it is built.
  if (!plan.minor) await prepare(moment, plan);
  if (Number.isFinite(plan.nextChange)) await prepare(moment, await planAt(plan.nextChange));
}

/** Makes the views of the rule map before anyone asks for them. */
export async function buildAhead(app: App): Promise<void> {
  const moment = { app, head: await app.cache.watch.current() };
  if (app.cache.watch.stale || (await publicRules(app)).published.length === 0) return;
  const polled = [...(await polledFiles(app)).values()];
  for (const file of [PLAIN_FILE, ...polled]) await prepareAhead(moment, (at) => planGeofencing(moment, file, at));
  await prepareAhead(moment, (at) => planMapRules(moment, at));
  // While a ttl counts down, each second has a body of its own.
  for (const file of polled) await prepare(moment, await planGeofencing(moment, file, presentOf(moment) + 1000));
}

/** Builds ahead after every publication, by any instance, and every change of the clock, until it is told to stop. */
export function keepBuildingAhead(app: App): () => void {
  let isStopped = false;
  const work = async (): Promise<void> => {
    for (let wasFailing = false; !isStopped; await sleep(PAUSE, null, { ref: false })) {
      try {
        await buildAhead(app);
        wasFailing = false;
      } catch (error) {
        if (!wasFailing && !isStopped) log.warn({ err: error }, "the rule map could not be made ahead");
        wasFailing = true;
      }
    }
  };
  void work();
  return () => {
    isStopped = true;
  };
}
