import { LRUCache } from "lru-cache";
import { z } from "zod";
import type { App } from "@/lib/app";
import type { FeedPlan } from "@/lib/cache/plan";
import { geofencingText } from "@/lib/gbfs/envelope";
import { type Fleet, restrictsRides } from "@/lib/gbfs/zones";
import { type JurisdictionFilter, jurisdictionParameter } from "@/lib/lifecycle/jurisdiction-parameter";
import { PROPULSION_TYPES, VEHICLE_TYPES } from "@/lib/mds/policy/vocabulary";
import { uuidSchema } from "@/lib/mds/values";
import { currentPolicyCatalog, type PublishedPolicy } from "@/lib/policies/catalog";
import { publicRules, RuleSchedule } from "@/lib/policies/public-rules";
import { geofencingZonesText } from "@/lib/policies/rule-maps";
import { parseOrRefuse } from "@/lib/refusal";
import { isMicromobility } from "@/lib/rules/summary";
import { latestOf } from "./change-times";
import { filterKey, holdsPolicy } from "./jurisdiction-filter";
import { presentOf } from "./map-date";
import type { Feed, Moment } from "./types";

const MOST_SCHEDULES = 100;
const MOST_POLLED_FILES = 12;
const POLLED_FOR = 60 * 60_000;

/** One of the files that the parameters choose between. */
export interface GeofencingFile {
  /** Empty for the policies that bind every provider. */
  providerId: string;
  filter: JurisdictionFilter | undefined;
  fleet: Fleet;
}

export const PLAIN_FILE: GeofencingFile = { providerId: "", filter: undefined, fleet: {} };

const oneOf = <const Words extends readonly string[]>(words: Words): z.ZodType<Words[number] | undefined> =>
  z.enum(words, `must be one of ${words.join(", ")}`).optional();

const querySchema = z.object({
  provider_id: uuidSchema.optional(),
  vehicle_type: oneOf(VEHICLE_TYPES),
  propulsion_type: oneOf(PROPULSION_TYPES),
});

interface RidePolicies {
  /** The public micromobility policies that GBFS can say something of. */
  policies: PublishedPolicy[];
  namedProviders: Set<string>;
  schedules: LRUCache<string, RuleSchedule>;
}

function ridePolicies(app: App): Promise<RidePolicies> {
  return app.cache.remember("ride policies", ["policies", "settings"], async () => {
    const { published } = await publicRules(app);
    const policies = published.filter((policy) => isMicromobility(policy) && policy.rules.some(restrictsRides));
    const namedProviders = new Set(policies.flatMap(({ provider_ids }) => provider_ids ?? []));
    return { value: { policies, namedProviders, schedules: new LRUCache({ max: MOST_SCHEDULES }) } };
  });
}

async function scheduleOf(app: App, { providerId, filter }: GeofencingFile): Promise<RuleSchedule> {
  const { policies, schedules } = await ridePolicies(app);
  const key = `${providerId} ${filterKey(filter)}`;
  const known = schedules.get(key);
  if (known) return known;
  const policyCatalog = await currentPolicyCatalog(app);
  const held = policies.filter(
    (policy) => (policy.provider_ids?.includes(providerId) ?? true) && holdsPolicy(filter, policy, policyCatalog),
  );
  const schedule = new RuleSchedule(held, (await publicRules(app)).binding.timeZone);
  schedules.set(key, schedule);
  return schedule;
}

function nameOf({ providerId, filter, fleet }: GeofencingFile): string {
  return `geofencing ${providerId} ${filterKey(filter)} ${fleet.vehicleType ?? ""} ${fleet.propulsion ?? ""}`;
}

/** The files that were asked for lately, which are worth making ahead. */
export function polledFiles(app: App): Promise<LRUCache<string, GeofencingFile>> {
  return app.cache.remember("polled geofencing files", [], async () => ({
    value: new LRUCache<string, GeofencingFile>({ max: MOST_POLLED_FILES, ttl: POLLED_FOR }),
  }));
}

/** A file as it is at an instant. The key names the time that it holds for, so a later one can be built ahead. */
export async function planGeofencing(
  { app, head }: Moment,
  file: GeofencingFile,
  at: number,
): Promise<FeedPlan & { nextChange: number }> {
  const schedule = await scheduleOf(app, file);
  const { pollSeconds } = await publicRules(app);
  const nextChange = schedule.nextChange(at);
  // Within one polling interval of a change, the ttl counts down to it.
  const ttl = Math.min(pollSeconds, Math.floor((nextChange - at) / 1000));
  return {
    key: `${nameOf(file)} ${nextChange} ${ttl}`,
    topics: ["policies", "geographies", "settings"],
    minor: ttl < pollSeconds,
    nextChange,
    async build() {
      const zones = await geofencingZonesText(app, schedule.inForce(at), schedule.weekTime(at), file.fleet);
      const changeTimes = [head.createdAt, head.geographiesAt, head.settingsAt, ...schedule.changeTimes(at)];
      // The file for one kind of vehicle leaves out the policies for others.
      const isWhole = !file.fleet.vehicleType && !file.fleet.propulsion;
      const isForAll = ({ rules }: PublishedPolicy): boolean =>
        rules.every((rule) => !rule.vehicle_types?.length && !rule.propulsion_types?.length);
      const held = schedule.inForce(at).filter((policy) => isWhole || isForAll(policy));
      const holds = { kind: "policy" as const, ids: held.map(({ policy_id }) => policy_id) };
      // Readers may wait until `last_updated` plus the ttl, so it must never be in the future.
      const lastUpdated = Math.min(latestOf(changeTimes), at);
      return { texts: [geofencingText(zones, lastUpdated, ttl)], changeTimes, holds };
    },
  };
}

export const GEOFENCING_FEED: Feed = {
  path: /^\/gbfs\/geofencing_zones\.json$/,
  contentType: "application/json",
  async plan({ app, head, query }) {
    const asked = parseOrRefuse(querySchema, {
      provider_id: query.get("provider_id") ?? undefined,
      vehicle_type: query.get("vehicle_type") ?? undefined,
      propulsion_type: query.get("propulsion_type") ?? undefined,
    });
    // Only a provider that some policy names has a file of its own, so that strangers cannot fill the cache.
    const { provider_id = "" } = asked;
    const file = {
      providerId: (await ridePolicies(app)).namedProviders.has(provider_id) ? provider_id : "",
      filter: await jurisdictionParameter(app, query),
      fleet: { vehicleType: asked.vehicle_type, propulsion: asked.propulsion_type },
    };
    (await polledFiles(app)).set(nameOf(file), file);
    return planGeofencing({ app, head }, file, presentOf({ app, head }));
  },
};
