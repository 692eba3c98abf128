import type { App } from "@/lib/app";
import type { FeedContent, FeedPlan } from "@/lib/cache/plan";
import type { Topic } from "@/lib/db/write";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { attributesOf } from "@/lib/geographies/export";
import { inForceAt, startOf } from "@/lib/geographies/zone";
import type { GisFeature } from "@/lib/gis/features";
import { idsOf } from "@/lib/group-by";
import { queueAnonymous } from "@/lib/jobs/anonymous";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import { sharedCache } from "@/lib/jobs/shared-cache";
import { shapeTexts } from "@/lib/lifecycle/geography-columns";
import type { JurisdictionFilter } from "@/lib/lifecycle/jurisdiction-parameter";
import { geographiesOfPolicies } from "@/lib/mds/policy/schema";
import { currentPolicyCatalog } from "@/lib/policies/catalog";
import { publicRules } from "@/lib/policies/public-rules";
import { ruleLayer } from "@/lib/policies/rule-maps";
import { isMicromobility } from "@/lib/rules/summary";
import { filterKey, holdsPolicy, holdsZone } from "./jurisdiction-filter";
import { presentOf } from "./map-date";
import { mapDates } from "./map-zones";
import type { Moment } from "./types";
import { inPages } from "./zone-pages";

export type LayerName = "zones" | "rules";

export interface LayerRequest {
  name: LayerName;
  filter: JurisdictionFilter | undefined;
  /** Undefined is now. */
  at: number | undefined;
  /** For the zones in force at any time from `at` to this. */
  until?: number;
}

/** A layer as it is through a span of time in which nothing on it changes. */
interface LayerSpan {
  key: string;
  lastChange: number;
  nextChange: number;
  make(options: JobOptions): Promise<GisFeature[]>;
}

const TOPICS: Topic[] = ["geographies", "policies", "jurisdictions", "settings"];
const MOST_KEPT_CHARACTERS = 64 * 2 ** 20;

/** As on the public map, a zone that has been replaced or retired stays for as long as a policy binds there. */
async function zonesSpan(app: App, { filter, until }: LayerRequest, at: number): Promise<LayerSpan> {
  const dates = await mapDates(app);
  const lastChangeBy = (time: number): number => dates.findLast((change) => change <= time) ?? 0;
  const end = until ?? at;
  return {
    key: `${lastChangeBy(at)} ${lastChangeBy(end)}`,
    lastChange: lastChangeBy(at),
    nextChange: dates.find((change) => change > at) ?? Infinity,
    async make(options) {
      const { binding } = await publicRules(app);
      const named = new Set(geographiesOfPolicies(binding.inForce(at)));
      const zones = [...(await currentZoneCatalog(app)).values()].filter((zone) => {
        const firstChance = Math.max(at, startOf(zone) ?? 0);
        return holdsZone(filter, zone) && (named.has(zone.id) || (firstChance <= end && inForceAt(zone, firstChance)));
      });
      const shaped = [];
      for await (const page of inPages(zones)) {
        const shapes = await shapeTexts(app.db.read, idsOf(page));
        for (const zone of page) {
          // A status is today's, which says nothing on a layer of the zones in force.
          const { status: _status, ...attributes } = attributesOf(zone);
          shaped.push({ id: zone.id, attributes, shape: shapes.get(zone.id) as string });
        }
      }
      return runJob("zone-features", shaped, options);
    },
  };
}

/** The rules for shared bikes and scooters that bind every provider. */
async function rulesSpan(app: App, { filter }: LayerRequest, at: number): Promise<LayerSpan> {
  const { binding } = await publicRules(app);
  const nextChange = binding.nextChange(at);
  return {
    key: String(nextChange),
    get lastChange() {
      return binding.changeTimes(at)[0] ?? 0;
    },
    nextChange,
    async make(options) {
      const catalog = await currentPolicyCatalog(app);
      const policies = binding
        .inForce(at)
        .filter((policy) => isMicromobility(policy) && !policy.provider_ids && holdsPolicy(filter, policy, catalog));
      return ruleLayer(app, policies, binding.weekTime(at), options);
    },
  };
}

/** A client reads a layer a page at a time, so the features are kept between its requests. */
async function featuresOf(app: App, key: string, span: LayerSpan): Promise<GisFeature[]> {
  const kept = await app.cache.remember("gis layers", TOPICS, async () => ({
    value: sharedCache<GisFeature[]>({
      maxSize: MOST_KEPT_CHARACTERS,
      sizeCalculation: (features) =>
        Math.min(
          features.reduce((total, { text }) => total + text.length, 1024),
          MOST_KEPT_CHARACTERS,
        ),
    }),
  }));
  return kept.forceFetch(key, { context: () => queueAnonymous("map", undefined, span.make) });
}

/** Plans a response that is written from a layer's features. `part` tells it from others of the same layer. */
export async function planLayer(
  { app, head }: Moment,
  request: LayerRequest,
  part: string | undefined,
  write: (features: GisFeature[]) => FeedContent["texts"],
): Promise<FeedPlan> {
  const isNow = request.at === undefined;
  const at = request.at ?? presentOf({ app, head });
  const span = await (request.name === "zones" ? zonesSpan : rulesSpan)(app, request, at);
  const layerKey = `${request.name} ${filterKey(request.filter)} ${span.key}`;
  const minor = !isNow || part !== undefined;
  return {
    key: `gis ${layerKey} ${isNow} ${part}`,
    topics: TOPICS,
    minor,
    queue: minor ? "view" : undefined,
    isView: true,
    nextChange: isNow ? span.nextChange : undefined,
    async build() {
      const writes = (await publicRules(app)).published.map(({ record }) => record.writtenAt);
      const topicTimes = [head.createdAt, head.geographiesAt, head.jurisdictionsAt, head.settingsAt];
      return {
        texts: write(await featuresOf(app, layerKey, span)),
        changeTimes: [...topicTimes, ...writes, isNow ? span.lastChange : 0],
      };
    },
  };
}
