import type { App } from "@/lib/app";
import type { ZoneCatalog } from "@/lib/geographies/catalog";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { zonesCovering } from "@/lib/geographies/covering";
import { inForceAt, type Zone } from "@/lib/geographies/zone";
import type { LngLat } from "@/lib/geometry/types";
import { EFFECTS, type Effect, effectOf } from "@/lib/mds/policy/effect";
import { joinAtMidnight } from "@/lib/mds/policy/hours";
import type { Policy, Rule } from "@/lib/mds/policy/schema";
import { describeRule } from "@/lib/mds/policy/sentence";
import { withinHours } from "@/lib/rules/in-force";
import { matchedAtSomeHour } from "@/lib/rules/masking";
import { appliedRules } from "@/lib/rules/overrides";
import { isMicromobility, type SpeedLimit, type Summary, speedLimitAt, summaryOf } from "@/lib/rules/summary";
import { currentPolicyCatalog, type PublishedPolicy } from "./catalog";
import { policiesNaming } from "./naming";
import { publicRules } from "./public-rules";
import { type Run, runsAtPlace } from "./runs";
import { everywhereFor } from "./zones";

const MOST_OF_OTHER_DATES = 8;

/** A rule at a spot, in words. */
export interface SpotRule extends Pick<Rule, "rule_id" | "messages"> {
  policy: Pick<Policy, "policy_id" | "name" | "mode_id" | "provider_ids" | "currency"> & Omit<Run, "policy">;
  effect: Effect;
  sentence: string;
  /** Without its zones, for a page to put into its reader's language. */
  rule: Rule;
  /** The names of the policies that take away some of what it allows here, or all. */
  overriddenBy: string[];
}

export interface Spot {
  at: number;
  /** Those in force, smallest first. */
  zones: Zone[];
  /** Of any date. A policy binds on the ground of every zone that it names, even one that has left the map. */
  geographyIds: string[];
  /** False where the agency has no known boundary. */
  isOutsideAgency: boolean;
  /** Null where the agency has nothing to say of shared bikes and scooters, which is not the same as no ban. */
  summary: Summary | null;
  speedLimit?: SpeedLimit;
  /** Null where the agency has no public policy at all. */
  rules: {
    /** Strictest first. */
    now: SpotRule[];
    overridden: SpotRule[];
    otherHours: SpotRule[];
    coming: SpotRule[];
    earlier: SpotRule[];
    hasMoreEarlier: boolean;
  } | null;
}

/** The agency's boundaries at a date. For a date before it had any, they are those of today. */
async function boundariesAt(app: App, catalog: ZoneCatalog, at: number): Promise<string[]> {
  const current = await everywhereFor(app.db.read, catalog, null, Math.max(at, app.now()));
  const versions = new Set(current);
  for (const id of versions) for (const earlier of catalog.get(id)?.prevIds ?? []) versions.add(earlier);
  const then = [...versions].flatMap((id) => catalog.get(id) ?? []).filter((zone) => inForceAt(zone, at));
  return then.length > 0 ? then.map(({ id }) => id) : current;
}

function inWords({ policy, ...dates }: Run, rule: Rule, overriddenBy: PublishedPolicy[] = []): SpotRule {
  const { policy_id, name, mode_id, provider_ids, currency } = policy;
  return {
    rule_id: rule.rule_id,
    policy: { policy_id, name, mode_id, provider_ids, currency, ...dates },
    effect: effectOf(rule),
    sentence: describeRule(rule, { zoneName: String, currency }, "here"),
    rule: { ...rule, geographies: [] },
    messages: rule.messages,
    overriddenBy: overriddenBy.map((other) => other.name),
  };
}

function strictestFirst(rules: SpotRule[]): SpotRule[] {
  return rules.toSorted((one, other) => EFFECTS.indexOf(one.effect) - EFFECTS.indexOf(other.effect));
}

/** People read one night as one rule. */
function readable(policy: PublishedPolicy): PublishedPolicy {
  return { ...policy, rules: joinAtMidnight(policy.rules) };
}

/** The first few rules of these runs. It puts no more into words, since a history may be long. */
function firstRules(runs: Run[], most: number): SpotRule[] {
  return runs
    .slice(0, most)
    .flatMap((run) => matchedAtSomeHour(readable(run.policy).rules).map((rule) => inWords(run, rule)))
    .slice(0, most);
}

/** What applies at one place and time, from the full shapes and the public policies. Anyone may ask. */
export async function readSpot(app: App, place: LngLat, at: number, signal?: AbortSignal): Promise<Spot> {
  const covering = await zonesCovering(app, place, signal);
  const zoneIds = new Set(covering.map(({ id }) => id));
  const zones = covering.filter((zone) => inForceAt(zone, at));
  const boundaryIds = await boundariesAt(app, await currentZoneCatalog(app), at);
  const isInsideAgency = boundaryIds.some((id) => zoneIds.has(id));
  const isOutsideAgency = boundaryIds.length > 0 && !isInsideAgency;
  const ground = { at, zones, geographyIds: [...zoneIds], isOutsideAgency };
  const { binding } = await publicRules(app);
  if (binding.policies.length === 0) return { ...ground, summary: null, rules: null };

  const runs = runsAtPlace(policiesNaming(binding.policies, ground.geographyIds), at, await currentPolicyCatalog(app));
  const runOf = ({ policy_id }: PublishedPolicy): Run =>
    runs.inForce.find(({ policy }) => policy.policy_id === policy_id) as Run;
  const atAnyHour = runs.inForce.map(({ policy }) => readable(policy));
  const here = withinHours(atAnyHour, binding.weekTime(at));
  const applied = appliedRules(here);
  const appliedInWords = (isOverridden: boolean): SpotRule[] =>
    applied
      .filter((each) => each.isOverridden === isOverridden)
      .map(({ policy, rule, overriddenBy }) => inWords(runOf(policy), rule, overriddenBy));
  const otherHours = atAnyHour.flatMap((policy) =>
    matchedAtSomeHour(policy.rules)
      .filter((rule) => !applied.some((each) => each.rule === rule))
      .map((rule) => inWords(runOf(policy), rule)),
  );
  const earlier = firstRules(runs.earlier, MOST_OF_OTHER_DATES + 1);

  const isAgencysGround = isInsideAgency || (!isOutsideAgency && zones.length > 0);
  const hasAnswer = here.some(isMicromobility) || (isAgencysGround && binding.policies.some(isMicromobility));
  return {
    ...ground,
    summary: hasAnswer ? summaryOf(here) : null,
    speedLimit: speedLimitAt(here),
    rules: {
      now: strictestFirst(appliedInWords(false)),
      overridden: appliedInWords(true),
      otherHours: strictestFirst(otherHours),
      coming: firstRules(runs.coming, MOST_OF_OTHER_DATES),
      earlier: earlier.slice(0, MOST_OF_OTHER_DATES),
      hasMoreEarlier: earlier.length > MOST_OF_OTHER_DATES,
    },
  };
}
