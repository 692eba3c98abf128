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
import { policiesAt } from "@/lib/rules/spot";
import { isMicromobility, type SpeedLimit, type Summary, speedLimitAt, summaryOf } from "@/lib/rules/summary";
import type { PublishedPolicy } from "./catalog";
import { publicRules } from "./public-rules";
import { everywhereFor } from "./zones";

const MOST_OF_OTHER_DATES = 8;

/** A rule at a spot, in words. */
export interface SpotRule extends Pick<Rule, "rule_id" | "messages"> {
  policy: Pick<Policy, "policy_id" | "name" | "mode_id" | "provider_ids" | "currency"> & {
    from: number;
    until: number | null;
  };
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

function inWords(policy: PublishedPolicy, rule: Rule, overriddenBy: PublishedPolicy[] = []): SpotRule {
  const { policy_id, name, mode_id, provider_ids, currency, period } = policy;
  const until = Number.isFinite(period.end) ? period.end : null;
  return {
    rule_id: rule.rule_id,
    policy: { policy_id, name, mode_id, provider_ids, currency, from: period.start, until },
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
function readablyAt(policies: PublishedPolicy[], zoneIds: Set<string>): PublishedPolicy[] {
  return policiesAt(policies, zoneIds).map((policy) => ({ ...policy, rules: joinAtMidnight(policy.rules) }));
}

/** The first few rules that these policies have at a spot. It reads no further, since a history may be long. */
function firstRules(policies: PublishedPolicy[], zoneIds: Set<string>, most: number): SpotRule[] {
  const found: SpotRule[] = [];
  for (const policy of policies) {
    if (found.length >= most || zoneIds.size === 0) break;
    const rules = readablyAt([policy], zoneIds)[0]?.rules ?? [];
    found.push(...matchedAtSomeHour(rules).map((rule) => inWords(policy, rule)));
  }
  return found.slice(0, most);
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

  const atAnyHour = readablyAt(binding.inForce(at), zoneIds);
  const here = withinHours(atAnyHour, binding.weekTime(at));
  const applied = appliedRules(here);
  const appliedInWords = (isOverridden: boolean): SpotRule[] =>
    applied
      .filter((each) => each.isOverridden === isOverridden)
      .map(({ policy, rule, overriddenBy }) => inWords(policy, rule, overriddenBy));
  const otherHours = atAnyHour.flatMap((policy) =>
    matchedAtSomeHour(policy.rules)
      .filter((rule) => !applied.some((each) => each.rule === rule))
      .map((rule) => inWords(policy, rule)),
  );
  const coming = binding.policies.filter(({ period }) => period.start > at);
  const ended = binding.policies.filter(({ period }) => period.end <= at).sort((a, b) => b.period.end - a.period.end);
  const earlier = firstRules(ended, zoneIds, MOST_OF_OTHER_DATES + 1);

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
      coming: firstRules(coming, zoneIds, MOST_OF_OTHER_DATES),
      earlier: earlier.slice(0, MOST_OF_OTHER_DATES),
      hasMoreEarlier: earlier.length > MOST_OF_OTHER_DATES,
    },
  };
}
