import { LRUCache } from "lru-cache";
import { z } from "zod";
import type { App } from "@/lib/app";
import type { FeedPlan } from "@/lib/cache/plan";
import { HOUR } from "@/lib/clock";
import { fleetJoiner } from "@/lib/gbfs/alike-fleets";
import { geofencingPieces } from "@/lib/gbfs/envelope";
import type { Fleet } from "@/lib/gbfs/zones";
import { type JurisdictionFilter, jurisdictionParameter } from "@/lib/lifecycle/jurisdiction-parameter";
import { isForProvider } from "@/lib/mds/policy/schema";
import { PROPULSION_TYPES, VEHICLE_TYPES } from "@/lib/mds/policy/vocabulary";
import { uuidSchema } from "@/lib/mds/values";
import { currentPolicyCatalog, type PublishedPolicy } from "@/lib/policies/catalog";
import { publicRules, RuleSchedule } from "@/lib/policies/public-rules";
import { geofencingZonesJson } from "@/lib/policies/rule-maps";
import { parseOrRefuse } from "@/lib/refusal";
import { isMicromobility } from "@/lib/rules/summary";
import { restrictsRides } from "@/lib/rules/verdict";
import { latestOf } from "./change-times";
import { filterKey, holdsPolicy } from "./jurisdiction-filter";
import { presentOf } from "./map-date";
import type { Feed, Moment } from "./types";

const MOST_SCHEDULES = 100;
const MOST_POLLED_FILES = 24;
const POLLED_FOR = HOUR;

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

/** Whose vehicles a file is asked for, and of which kind. */
export function fleetParameters(query: URLSearchParams): Omit<GeofencingFile, "filter"> {
  const asked = parseOrRefuse(querySchema, {
    provider_id: query.get("provider_id") ?? undefined,
    vehicle_type: query.get("vehicle_type") ?? undefined,
    propulsion_type: query.get("propulsion_type") ?? undefined,
  });
  const fleet = { vehicleType: asked.vehicle_type, propulsion: asked.propulsion_type };
  return { providerId: asked.provider_id ?? "", fleet };
}

interface RidePolicies {
  /** The public micromobility policies that GBFS can say something of. */
  policies: PublishedPolicy[];
  namedProviders: Set<string>;
  schedules: LRUCache<string, RuleSchedule>;
  /** The fleet that stands for all that no rule from now on tells from this one. */
  alikeFleet: (fleet: Fleet) => Fleet;
}

function ridePolicies(app: App): Promise<RidePolicies> {
  return app.cache.remember("ride policies", ["policies", "settings"], async (now) => {
    const { published } = await publicRules(app);
    const policies = published.filter((policy) => isMicromobility(policy) && policy.rules.some(restrictsRides));
    const namedProviders = new Set(policies.flatMap(({ provider_ids }) => provider_ids ?? []));
    const alikeFleet = fleetJoiner(policies.filter(({ period }) => period.end > now).flatMap(({ rules }) => rules));
    return { value: { policies, namedProviders, alikeFleet, schedules: new LRUCache({ max: MOST_SCHEDULES }) } };
  });
}

async function scheduleOf(app: App, { providerId, filter }: GeofencingFile): Promise<RuleSchedule> {
  const { policies, schedules } = await ridePolicies(app);
  const key = `${providerId} ${filterKey(filter)}`;
  const known = schedules.get(key);
  if (known) return known;
  const policyCatalog = await currentPolicyCatalog(app);
  const held = policies.filter(
    (policy) => isForProvider(policy, providerId) && holdsPolicy(filter, policy, policyCatalog),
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
  asked: GeofencingFile,
  at: number,
): Promise<FeedPlan & { nextChange: number }> {
  const file = { ...asked, fleet: (await ridePolicies(app)).alikeFleet(asked.fleet) };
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
      const zones = await geofencingZonesJson(app, schedule.inForce(at), schedule.weekTime(at), file.fleet);
      const changeTimes = [head.createdAt, head.geographiesAt, head.settingsAt, ...schedule.changeTimes(at)];
      // The file for one kind of vehicle leaves out the policies for others.
      const isWhole = !file.fleet.vehicleType && !file.fleet.propulsion;
      const isForAll = ({ rules }: PublishedPolicy): boolean =>
        rules.every((rule) => !rule.vehicle_types?.length && !rule.propulsion_types?.length);
      const held = schedule.inForce(at).filter((policy) => isWhole || isForAll(policy));
      const holds = { kind: "policy" as const, ids: held.map(({ policy_id }) => policy_id) };
      // Readers may wait until `last_updated` plus the ttl, so it must never be in the future.
      const lastUpdated = Math.min(latestOf(changeTimes), at);
      return { texts: geofencingPieces(zones, lastUpdated, ttl), changeTimes, holds };
    },
  };
}

export const GEOFENCING_FEED: Feed = {
  path: /^\/gbfs\/geofencing_zones\.json$/,
  contentType: "application/json",
  async plan({ app, head, query }) {
    const { providerId, fleet } = fleetParameters(query);
    // Only a provider that some policy names has a file of its own, so that strangers cannot fill the cache.
    const { namedProviders } = await ridePolicies(app);
    const file = {
      providerId: namedProviders.has(providerId) ? providerId : "",
      filter: await jurisdictionParameter(app, query),
      fleet,
    };
    (await polledFiles(app)).set(nameOf(file), file);
    return planGeofencing({ app, head }, file, presentOf({ app, head }));
  },
};
