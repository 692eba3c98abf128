import type { FeedContent, FeedPlan } from "@/lib/cache/plan";
import { DAY } from "@/lib/clock";
import { keptPlan } from "@/lib/consultation/kept-plan";
import { proposedGeofencingJson, proposedGroundJson } from "@/lib/consultation/maps";
import { openWaiting } from "@/lib/consultation/open-link";
import { type PublicPlan, shapeIdIn } from "@/lib/consultation/public-plan";
import { fleetJoiner } from "@/lib/gbfs/alike-fleets";
import { geofencingPieces } from "@/lib/gbfs/envelope";
import { sha256 } from "@/lib/hash";
import { type JurisdictionFilter, jurisdictionParameter } from "@/lib/lifecycle/jurisdiction-parameter";
import { isWithinHours, weekTime } from "@/lib/mds/policy/hours";
import { leavesListAt } from "@/lib/mds/policy/periods";
import { isForProvider } from "@/lib/mds/policy/schema";
import { isBefore } from "@/lib/mds/versions";
import type { PublishedPolicy } from "@/lib/policies/catalog";
import { badField } from "@/lib/refusal";
import { policiesInForce } from "@/lib/rules/in-force";
import { isMicromobility } from "@/lib/rules/summary";
import { restrictsRides } from "@/lib/rules/verdict";
import { currentSettings } from "@/lib/settings/read";
import { timeZoneAt } from "@/lib/words/time-zones";
import { fleetParameters } from "./geofencing";
import { plannedZonesText } from "./geographies";
import { filterKey, holdsZone } from "./jurisdiction-filter";
import { dateParameter } from "./map-date";
import { policiesContent } from "./policies";
import type { Feed, FeedContext } from "./types";

// The files under a proposal's link: the real feeds as they would be once it is in force.

/** The real feeds take these. Passing over one here would answer another question than the one that was asked. */
const UNTAKEN = ["start_date", "end_date", "active_only", "summary", "last_updated", "policy_id", "id"];

interface Asked extends FeedContext {
  plan: PublicPlan;
  at: number;
  filter: JurisdictionFilter | undefined;
}

interface Variant {
  /** All that its bytes depend on, besides the plan. */
  key: unknown[];
  build(): Promise<Pick<FeedContent, "texts" | "headers">>;
}

function instantAsked({ app, query }: FeedContext, plan: PublicPlan): number {
  if (!query.has("at")) return plan.sides.after.at;
  const at = dateParameter(query) ?? app.now();
  if (at < app.now() - DAY) throw badField("at", "must not be in the past");
  return at;
}

function proposedFeed(file: string, variantOf: (asked: Asked) => Promise<Variant>, contentType?: string): Feed {
  return {
    path: new RegExp(`^/proposed/([^/]+)/${file.replace(".", "\\.")}$`),
    contentType,
    isPreview: true,
    async plan(context): Promise<FeedPlan> {
      const { app, id, query } = context;
      const shared = await openWaiting(app, id);
      const untaken = UNTAKEN.find((name) => query.has(name));
      if (untaken) throw badField(untaken, "is not taken by a proposal's files");
      const filter = await jurisdictionParameter(app, query);
      const plan = await keptPlan(app, shared);
      const { key, build } = await variantOf({ ...context, plan, filter, at: instantAsked(context, plan) });
      return {
        key: `proposed ${plan.id} ${file} ${sha256(JSON.stringify(key))}`,
        topics: [],
        isView: true,
        queue: "map",
        private: true,
        async build() {
          const { texts, headers } = await build();
          const state = plan.isIncomplete ? "incomplete" : "complete";
          return { texts, headers: { ...headers, "Zonebook-Preview": state }, changeTimes: [plan.snapshot.now] };
        },
      };
    },
  };
}

/** A jurisdiction's own, and all that follow them. */
function policiesOf({ plan, filter }: Asked): PublishedPolicy[] {
  const { policies } = plan.sides.after;
  if (!filter) return policies;
  const held = new Set(policies.filter(({ record }) => record.jurisdictionKey === filter.key).map(idOf));
  for (let size = 0; size < held.size; ) {
    size = held.size;
    for (const { policy_id, prev_policies } of policies)
      if (prev_policies?.some((id) => held.has(id))) held.add(policy_id);
  }
  return policies.filter(({ policy_id }) => held.has(policy_id));
}

const idOf = ({ policy_id }: PublishedPolicy): string => policy_id;

async function policiesFile(asked: Asked): Promise<Variant> {
  const { app, plan, version, at } = asked;
  const listing = {
    from: undefined,
    startsBy: Infinity,
    hideReplaced: isBefore(version, "2.0"),
    keepReplacedFor: ((await currentSettings(app)).replacedPolicyDays ?? Infinity) * DAY,
  };
  const listed = policiesOf(asked).filter(({ period }) => leavesListAt(period, listing) > at);
  return {
    key: [version, listed.map(idOf)],
    build: async () => policiesContent({ version, timeOnly: false, isFile: true }, plan.snapshot.now, listed),
  };
}

async function geographiesFile(asked: Asked): Promise<Variant> {
  const { plan, version, filter } = asked;
  return {
    key: [version, filterKey(filter)],
    async build() {
      const zones = [...plan.zones.values()].filter((zone) => holdsZone(filter, zone));
      return { texts: plannedZonesText(asked, plan.snapshot.now, zones, (zone) => shapeIdIn(plan, zone)) };
    },
  };
}

async function geofencingFile(asked: Asked): Promise<Variant> {
  const { app, plan, query, at } = asked;
  const { providerId, fleet: askedFleet } = fleetParameters(query);
  const ofRides = (policies: PublishedPolicy[]): PublishedPolicy[] =>
    policiesInForce(policies, at).filter((policy) => isMicromobility(policy) && policy.rules.some(restrictsRides));
  const chosen = ofRides(policiesOf(asked)).filter((policy) => isForProvider(policy, providerId));
  const rules = chosen.flatMap((policy) => policy.rules);
  const fleet = fleetJoiner(rules)(askedFleet);
  const clock = weekTime(at, timeZoneAt(plan.timeZones, at));
  return {
    key: [chosen.map(idOf), rules.map((rule) => isWithinHours(rule, clock)), fleet],
    async build() {
      const all = ofRides(plan.sides.after.policies);
      const zones = await proposedGeofencingJson(app, plan, { all, chosen, clock, fleet });
      return { texts: geofencingPieces(zones, plan.snapshot.now, (await currentSettings(app)).pollSeconds) };
    },
  };
}

async function mapFile({ app, plan }: Asked): Promise<Variant> {
  return { key: [], build: async () => ({ texts: [await proposedGroundJson(app, plan)] }) };
}

export const PROPOSED_FEEDS: Feed[] = [
  proposedFeed("policies.json", policiesFile),
  proposedFeed("geographies.json", geographiesFile),
  proposedFeed("gbfs/geofencing_zones.json", geofencingFile, "application/json"),
  proposedFeed("map.json", mapFile, "application/json"),
];
