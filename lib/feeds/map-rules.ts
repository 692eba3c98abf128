import type { App } from "@/lib/app";
import type { FeedPlan } from "@/lib/cache/plan";
import { queueAnonymous } from "@/lib/jobs/anonymous";
import type { JobOptions } from "@/lib/jobs/run-job";
import { publicRules, type RuleSchedule } from "@/lib/policies/public-rules";
import { outcomeMapText } from "@/lib/policies/rule-maps";
import { dateParameter, presentOf } from "./map-date";
import type { Feed, Moment } from "./types";

async function bodyOf(app: App, binding: RuleSchedule, at: number, options?: JobOptions): Promise<string[]> {
  const map = await outcomeMapText(app, binding.inForce(at), binding.weekTime(at), options);
  return [`{"hasPolicies":${binding.policies.length > 0},"map":${map}}`];
}

/** The map as it is at an instant. The key names the time that it holds for, so a later one can be built ahead. */
export async function planMapRules({ app, head }: Moment, at: number): Promise<FeedPlan & { nextChange: number }> {
  const { binding } = await publicRules(app);
  const nextChange = binding.nextChange(at);
  return {
    key: `map rules ${nextChange}`,
    topics: ["policies", "geographies", "settings"],
    nextChange,
    build: async () => ({
      texts: await bodyOf(app, binding, at),
      changeTimes: [head.createdAt, head.geographiesAt, head.settingsAt, ...binding.changeTimes(at)],
    }),
  };
}

/** The map of a given date changes when something is published, and never by the clock. */
async function planMapOfDate({ app, head }: Moment, date: number): Promise<FeedPlan> {
  const { binding, published } = await publicRules(app);
  return {
    key: `dated map rules ${binding.nextChange(date)}`,
    topics: ["policies", "geographies", "settings"],
    minor: true,
    async build() {
      // Anyone may name any date, and each may call for a cut of its own. Its callers share it, so none may stop it.
      const texts = await queueAnonymous("map", undefined, (options) => bodyOf(app, binding, date, options));
      const writes = published.map(({ record }) => record.writtenAt);
      return { texts, changeTimes: [head.createdAt, head.geographiesAt, head.settingsAt, ...writes] };
    },
  };
}

/** `{hasPolicies, map: OutcomeMap | null}`: the rule map of the public policies, now or `?at=` any date. */
export const MAP_RULES_FEED: Feed = {
  path: /^\/map\/rules\.json$/,
  contentType: "application/json",
  plan({ app, head, query }) {
    const [moment, date] = [{ app, head }, dateParameter(query)];
    return date === undefined ? planMapRules(moment, presentOf(moment)) : planMapOfDate(moment, date);
  },
};
