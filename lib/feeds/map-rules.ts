import type { App } from "@/lib/app";
import type { Piece } from "@/lib/cache/body";
import type { FeedPlan } from "@/lib/cache/plan";
import type { JobOptions } from "@/lib/jobs/run-job";
import { findJurisdictionFilter, type JurisdictionFilter } from "@/lib/lifecycle/jurisdiction-parameter";
import { mapOfJurisdiction } from "@/lib/policies/in-jurisdiction";
import { publicRules, type RuleSchedule } from "@/lib/policies/public-rules";
import { outcomeMapJson } from "@/lib/policies/rule-maps";
import { filterKey } from "./jurisdiction-filter";
import { dateParameter, presentOf } from "./map-date";
import type { Feed, Moment } from "./types";

async function bodyOf(
  app: App,
  binding: RuleSchedule,
  at: number,
  options?: JobOptions,
  key?: string,
): Promise<Piece[]> {
  const inForce = binding.inForce(at);
  const own = key === undefined ? undefined : await mapOfJurisdiction(app, key, inForce);
  const map = await outcomeMapJson(app, own?.policies ?? inForce, binding.weekTime(at), options, own?.groundIds);
  return [`{"hasPolicies":${binding.policies.length > 0},"map":`, map, "}"];
}

/** The map as it is at an instant. The key names the time that it holds for, so a later one can be built ahead. */
export async function planMapRules({ app, head }: Moment, at: number): Promise<FeedPlan & { nextChange: number }> {
  const { binding } = await publicRules(app);
  const nextChange = binding.nextChange(at);
  return {
    key: `map rules ${nextChange}`,
    topics: ["policies", "geographies", "settings"],
    isView: true,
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
    isView: true,
    // Anyone may name any date, and each may call for a cut of its own.
    queue: "map",
    async build() {
      const texts = await bodyOf(app, binding, date, { pool: "anonymous" });
      const writes = published.map(({ record }) => record.writtenAt);
      return { texts, changeTimes: [head.createdAt, head.geographiesAt, head.settingsAt, ...writes] };
    },
  };
}

/** One jurisdiction's map, now or on a date. It is not built ahead, and calls for a cut along its boundary. */
async function planMapOfJurisdiction(
  { app, head }: Moment,
  filter: JurisdictionFilter,
  date?: number,
): Promise<FeedPlan> {
  const { binding } = await publicRules(app);
  const at = date ?? presentOf({ app, head });
  const whole = await (date === undefined ? planMapRules({ app, head }, at) : planMapOfDate({ app, head }, date));
  return {
    ...whole,
    key: `${whole.key} ${filterKey(filter)}`,
    topics: [...whole.topics, "jurisdictions"],
    queue: "map",
    async build() {
      const texts = await bodyOf(app, binding, at, { pool: "anonymous" }, filter.key);
      const writes = [head.createdAt, head.geographiesAt, head.policiesAt, head.settingsAt, head.jurisdictionsAt];
      return { texts, changeTimes: [...writes, ...(date === undefined ? binding.changeTimes(at) : [])] };
    },
  };
}

/** `{hasPolicies, map: OutcomeMap | null}`: the rule map of the public policies, now or `?at=` any date, for one `?jurisdiction=` or all. */
export const MAP_RULES_FEED: Feed = {
  path: /^\/map\/rules\.json$/,
  contentType: "application/json",
  async plan({ app, head, query }) {
    const moment = { app, head };
    const date = dateParameter(query);
    // Programs rely on getting the whole map for a key that names no jurisdiction.
    const filter = await findJurisdictionFilter(app, query.get("jurisdiction"));
    if (filter) return planMapOfJurisdiction(moment, filter, date);
    return date === undefined ? planMapRules(moment, presentOf(moment)) : planMapOfDate(moment, date);
  },
};
