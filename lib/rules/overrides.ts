import { effectOf, isBan, speedLimitOf } from "@/lib/mds/policy/effect";
import type { Rule } from "@/lib/mds/policy/schema";
import type { Unit } from "@/lib/mds/policy/vocabulary";
import { type Activity, matchingRule, type RuleSet, vehiclesToTry } from "./matching";
import { matchedRules, PARKING, RIDING } from "./spot";

/** A rule that some vehicle is matched with at a place. */
export interface AppliedRule<Policy> {
  policy: Policy;
  rule: Rule;
  /** The policies that take away some of what it allows there. */
  overriddenBy: Policy[];
  /** They take away all of it. */
  isOverridden: boolean;
}

const SECONDS: Partial<Record<Unit, number>> = { seconds: 1, minutes: 60, hours: 3600, days: 86_400 };

/** How fast a rule lets a vehicle go, or how long it lets it stand: 0 for a ban, and Infinity for no limit. */
function allowance(rule: Rule | undefined, activity: Activity): number {
  if (!rule) return Infinity;
  if (isBan(rule)) return 0;
  if (activity === RIDING) return speedLimitOf(rule) ?? Infinity;
  if (effectOf(rule) !== "parking-limit") return Infinity;
  return (rule.maximum ?? Infinity) * (SECONDS[rule.rule_units ?? "seconds"] ?? 1);
}

/** What a rule allows. Bans, fees, caps and messages allow nothing, and so cannot be overridden. */
function activitiesAllowedBy(rule: Rule): Activity[] {
  const effect = effectOf(rule);
  if (effect === "allowed") return [RIDING, PARKING];
  if (effect === "slow") return [RIDING];
  return effect === "parking-limit" ? [PARKING] : [];
}

function sharesProviders(one: RuleSet, other: RuleSet): boolean {
  return !one.provider_ids || !other.provider_ids || one.provider_ids.some((id) => other.provider_ids?.includes(id));
}

function bindsProvidersOf(wide: RuleSet, narrow: RuleSet): boolean {
  return !wide.provider_ids || (narrow.provider_ids?.every((id) => wide.provider_ids?.includes(id)) ?? false);
}

function applied<Policy extends RuleSet>(policy: Policy, rule: Rule, here: Policy[]): AppliedRule<Policy> {
  const others = here.filter(
    (other) => other !== policy && other.mode_id === policy.mode_id && sharesProviders(other, policy),
  );
  const vehicles = vehiclesToTry(here.flatMap(({ rules }) => rules));
  // For each thing that the rule lets a vehicle do, the policies that allow less.
  const stricter = activitiesAllowedBy(rule).flatMap((activity) => {
    const own = allowance(rule, activity);
    // A plain permission is overridden by a ban, and not by a limit.
    const isLess = (amount: number): boolean => (own === Infinity ? amount === 0 : amount < own);
    return vehicles
      .filter((vehicle) => matchingRule(policy.rules, vehicle, activity) === rule)
      .map((vehicle) =>
        others.filter(({ rules }) => isLess(allowance(matchingRule(rules, vehicle, activity), activity))),
      );
  });
  return {
    policy,
    rule,
    overriddenBy: [...new Set(stricter.flat())],
    isOverridden:
      stricter.length > 0 && stricter.every((found) => found.some((other) => bindsProvidersOf(other, policy))),
  };
}

/** The rules that apply at one place and time, each with the policies that override it there. */
export function appliedRules<Policy extends RuleSet>(here: Policy[]): AppliedRule<Policy>[] {
  return here.flatMap((policy) => matchedRules(policy.rules).map((rule) => applied(policy, rule, here)));
}
