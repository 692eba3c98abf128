import type { App } from "@/lib/app";
import { idsCovering } from "@/lib/geographies/covering";
import { boundsMeet } from "@/lib/geometry/measure";
import type { LngLat } from "@/lib/geometry/types";
import { canonicalJson } from "@/lib/hash";
import { type Effect, effectOf, strictestFirst } from "@/lib/mds/policy/effect";
import { isEnding } from "@/lib/mds/policy/ending";
import { joinAtMidnight } from "@/lib/mds/policy/hours";
import type { VehicleChoice } from "@/lib/mds/policy/phrases";
import type { Policy, Rule } from "@/lib/mds/policy/schema";
import type { PublishedPolicy } from "@/lib/policies/catalog";
import { alongside, vehiclesAhead } from "@/lib/policies/read-spot";
import { policiesInForce, withinHours } from "@/lib/rules/in-force";
import { matchedAtSomeHour } from "@/lib/rules/masking";
import { appliedRules } from "@/lib/rules/overrides";
import { policiesAt } from "@/lib/rules/spot";
import { isMicromobility, type SpeedLimit, type Summary, speedLimitAt, summaryOf } from "@/lib/rules/summary";
import { withWrittenDays, writtenOf } from "@/lib/timeline/written";
import { keptPlan } from "./kept-plan";
import { openWaiting } from "./open-link";
import { type PublicPlan, shapeIdIn } from "./public-plan";

interface RuleAtSpot extends Pick<Policy, "name" | "mode_id" | "provider_ids" | "currency"> {
  /** Without its zones, for a page to put into its reader's language. */
  rule: Rule;
  effect: Effect;
  onDates?: string;
  /** The vehicles that earlier rules of its policy take from it here. */
  ahead: VehicleChoice[];
  /** Its hours do not include the one that the answer is for. */
  isAtOtherHours: boolean;
}

export interface SideAtSpot {
  /** Null where no rule for shared bikes and scooters applies at that hour. */
  summary: Summary | null;
  speedLimit?: SpeedLimit;
  /** Strictest first, then those of other hours. A rule that a stricter one overrides is left out. */
  rules: RuleAtSpot[];
}

export interface ProposedSpot {
  /** Every side is answered for this instant's hour of the week, as the map is. */
  at: number;
  today: SideAtSpot;
  /** Present where other decisions change this spot before the proposal's date. */
  without?: SideAtSpot;
  after: SideAtSpot;
  isChanged: boolean;
}

async function zoneIdsCovering(app: App, plan: PublicPlan, place: LngLat, signal?: AbortSignal): Promise<Set<string>> {
  const near = [...plan.zones.values()].filter(({ bounds }) => bounds && boundsMeet(bounds, [...place, ...place]));
  const shapeIds = near.map((zone) => shapeIdIn(plan, zone));
  const covering = await idsCovering(app, shapeIds, place, signal);
  return new Set(near.filter((zone) => covering.has(shapeIdIn(plan, zone))).map(({ id }) => id));
}

function ruleAtSpot(policy: PublishedPolicy, rule: Rule, isAtOtherHours: boolean): RuleAtSpot {
  const together = isAtOtherHours ? alongside(rule, policy.rules) : policy.rules;
  const { name, mode_id, provider_ids, currency } = policy;
  return {
    ...{ name, mode_id, provider_ids, currency, isAtOtherHours },
    rule: { ...withWrittenDays(rule, policy), geographies: [] },
    effect: effectOf(rule),
    ahead: vehiclesAhead(rule, together),
    onDates: writtenOf(policy)?.dates?.name,
  };
}

function sideAt(inForce: PublishedPolicy[], zoneIds: Set<string>, clock: number): SideAtSpot {
  const binding = inForce.filter((policy) => !isEnding(policy));
  const atAnyHour = policiesAt(binding, zoneIds).map((policy) => ({ ...policy, rules: joinAtMidnight(policy.rules) }));
  const here = withinHours(atAnyHour, clock);
  const applied = appliedRules(here);
  const now = applied
    .filter(({ isOverridden }) => !isOverridden)
    .map(({ policy, rule }) => ruleAtSpot(policy, rule, false));
  const otherHours = atAnyHour.flatMap((policy) =>
    matchedAtSomeHour(policy.rules)
      .filter((rule) => !applied.some((each) => each.rule === rule))
      .map((rule) => ruleAtSpot(policy, rule, true)),
  );
  return {
    summary: here.some(isMicromobility) ? summaryOf(here) : null,
    speedLimit: speedLimitAt(here),
    rules: [...strictestFirst(now), ...otherHours],
  };
}

/** A record that is issued again has new ids, and says the same. */
function saysTheSame(one: SideAtSpot, other: SideAtSpot): boolean {
  const keyOf = ({ rules }: SideAtSpot): string =>
    rules
      .map(({ rule: { rule_id: _id, name: _label, ...rule }, name: _name, ...scope }) => canonicalJson([rule, scope]))
      .sort()
      .join();
  return keyOf(one) === keyOf(other);
}

/** What applies at one place today, and what would with a shared proposal. */
export async function readProposedSpot(
  app: App,
  link: unknown,
  place: LngLat,
  signal?: AbortSignal,
): Promise<ProposedSpot> {
  const plan = await keptPlan(app, await openWaiting(app, link));
  const { before, after } = plan.sides;
  const zoneIds = await zoneIdsCovering(app, plan, place, signal);
  const answer = (policies: PublishedPolicy[], at: number): SideAtSpot =>
    sideAt(policiesInForce(policies, at), zoneIds, plan.shown.clock);
  const today = answer(before.policies, app.now());
  const without = answer(before.policies, before.at);
  const withIt = answer(after.policies, after.at);
  return {
    at: plan.shown.at,
    today,
    without: saysTheSame(today, without) ? undefined : without,
    after: withIt,
    isChanged: !saysTheSame(without, withIt),
  };
}
