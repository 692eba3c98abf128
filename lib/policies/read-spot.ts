import type { App } from "@/lib/app";
import { currentZoneCatalog, withEarlierVersions, type ZoneCatalog } from "@/lib/geographies/catalog";
import { zonesCovering } from "@/lib/geographies/covering";
import { inForceAt, type Zone } from "@/lib/geographies/zone";
import type { LngLat } from "@/lib/geometry/types";
import { type Effect, effectOf, includesStates, strictestFirst } from "@/lib/mds/policy/effect";
import { joinAtMidnight } from "@/lib/mds/policy/hours";
import { hoursPhrase, type VehicleChoice } from "@/lib/mds/policy/phrases";
import type { Policy, Rule } from "@/lib/mds/policy/schema";
import { describeRule } from "@/lib/mds/policy/sentence";
import { type HiredVehicle, hiredVehiclesThat } from "@/lib/rules/bays";
import { withinHours } from "@/lib/rules/in-force";
import { matchedAtSomeHour } from "@/lib/rules/masking";
import { rulesAhead } from "@/lib/rules/matching";
import { appliedRules } from "@/lib/rules/overrides";
import { isMicromobility, type SpeedLimit, type Summary, speedLimitAt, summaryOf } from "@/lib/rules/summary";
import { withWrittenDays, writtenOf } from "@/lib/timeline/written";
import { FIXED_WORDS } from "@/lib/words/messages";
import { currentPolicyCatalog, type PublishedPolicy } from "./catalog";
import { policiesNaming } from "./naming";
import { publicRules } from "./public-rules";
import { ruleNamer } from "./rule-names";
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
  /** The name of the named dates on which it applies. */
  onDates?: string;
  /** The vehicles that earlier rules of its policy take from it here. */
  ahead: VehicleChoice[];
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
  /** The hired vehicles that may not park here. */
  barred: HiredVehicle[];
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
  const versions = withEarlierVersions(catalog, current).flatMap((id) => catalog.get(id) ?? []);
  const then = versions.filter((zone) => inForceAt(zone, at));
  return then.length > 0 ? then.map(({ id }) => id) : current;
}

/** Of one policy's rules here, the vehicles that are matched before they come to one of them. */
export function vehiclesAhead(rule: Rule, rules: Rule[]): VehicleChoice[] {
  return rulesAhead(rule, rules.slice(0, rules.indexOf(rule)))
    .filter((earlier) => includesStates(earlier, rule))
    .map(({ vehicle_types, propulsion_types }) => ({ vehicle_types, propulsion_types }));
}

/** Of one policy's rules here, those that apply whenever one of them does. */
export function alongside(rule: Rule, rules: Rule[]): Rule[] {
  return rules.filter((other) => ["", hoursPhrase(rule)].includes(hoursPhrase(other)));
}

/** `rules` are those of the policy that apply together with this one. */
function inWords({ policy, ...dates }: Run, rule: Rule, rules: Rule[], overriddenBy: PublishedPolicy[] = []): SpotRule {
  const ahead = vehiclesAhead(rule, rules);
  const { policy_id, name, mode_id, provider_ids, currency } = policy;
  const asWritten = withWrittenDays(rule, policy);
  const onDates = writtenOf(policy)?.dates?.name;
  return {
    rule_id: rule.rule_id,
    policy: { policy_id, name, mode_id, provider_ids, currency, ...dates },
    effect: effectOf(rule),
    sentence: describeRule(asWritten, { zoneName: String, currency, onDates }, "here", ahead),
    rule: { ...asWritten, geographies: [] },
    onDates,
    ahead,
    messages: rule.messages,
    overriddenBy: overriddenBy.map((other) => other.name),
  };
}

/** People read one night as one rule. */
function readable(policy: PublishedPolicy): PublishedPolicy {
  return { ...policy, rules: joinAtMidnight(policy.rules) };
}

/** The first few rules of these runs. It puts no more into words, since a history may be long. */
function firstRules(runs: Run[], most: number): SpotRule[] {
  return runs
    .slice(0, most)
    .flatMap((run) =>
      matchedAtSomeHour(readable(run.policy).rules).map((rule, _, all) => inWords(run, rule, alongside(rule, all))),
    )
    .slice(0, most);
}

/** What applies at one place and time, from the full shapes and the public policies. Anyone may ask. `words` are for the names. */
export async function readSpot(
  app: App,
  place: LngLat,
  at: number,
  signal?: AbortSignal,
  words = FIXED_WORDS,
): Promise<Spot> {
  const covering = await zonesCovering(app, place, signal);
  const zoneIds = new Set(covering.map(({ id }) => id));
  const zones = covering.filter((zone) => inForceAt(zone, at));
  const boundaryIds = await boundariesAt(app, await currentZoneCatalog(app), at);
  const isInsideAgency = boundaryIds.some((id) => zoneIds.has(id));
  const isOutsideAgency = boundaryIds.length > 0 && !isInsideAgency;
  const ground = { at, zones, geographyIds: [...zoneIds], isOutsideAgency };
  const { binding } = await publicRules(app);
  if (binding.policies.length === 0) return { ...ground, summary: null, barred: [], rules: null };

  const nameOf = await ruleNamer(app, words);
  const reaching = policiesNaming(binding.policies, ground.geographyIds).map((one) => ({ ...one, name: nameOf(one) }));
  const runs = runsAtPlace(reaching, at, await currentPolicyCatalog(app));
  const runOf = ({ policy_id }: PublishedPolicy): Run =>
    runs.inForce.find(({ policy }) => policy.policy_id === policy_id) as Run;
  const atAnyHour = runs.inForce.map(({ policy }) => readable(policy));
  const here = withinHours(atAnyHour, binding.weekTime(at));
  const applied = appliedRules(here);
  const appliedInWords = (isOverridden: boolean): SpotRule[] =>
    applied
      .filter((each) => each.isOverridden === isOverridden)
      .map(({ policy, rule, overriddenBy }) => inWords(runOf(policy), rule, policy.rules, overriddenBy));
  const otherHours = atAnyHour.flatMap((policy) =>
    matchedAtSomeHour(policy.rules)
      .filter((rule) => !applied.some((each) => each.rule === rule))
      .map((rule) => inWords(runOf(policy), rule, alongside(rule, policy.rules))),
  );
  const earlier = firstRules(runs.earlier, MOST_OF_OTHER_DATES + 1);

  const isAgencysGround = isInsideAgency || (!isOutsideAgency && zones.length > 0);
  const hasAnswer = here.some(isMicromobility) || (isAgencysGround && binding.policies.some(isMicromobility));
  return {
    ...ground,
    summary: hasAnswer ? summaryOf(here) : null,
    speedLimit: speedLimitAt(here),
    barred: hiredVehiclesThat(false, here.filter(isMicromobility)),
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
