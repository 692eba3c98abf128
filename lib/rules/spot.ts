import { coversRiding, coversState, coversTripEnd, isBan, speedLimitOf } from "@/lib/mds/policy/effect";
import type { Rule } from "@/lib/mds/policy/schema";
import { type Activity, isEverMatched, keepRules, matchingRule, type RuleSet, type Vehicle } from "./matching";

// Throughout this folder, `here` is the policies at one place and time, each cut down to the rules that reach it.

/** The policies at a spot that lies in these zones. */
export function policiesAt<Policy extends RuleSet>(policies: Policy[], zoneIds: ReadonlySet<string>): Policy[] {
  return keepRules(policies, (rule) => rule.geographies.some((id) => zoneIds.has(id)));
}

/** Of one policy's rules here, those that some vehicle is matched with. */
export function matchedRules(rules: Rule[]): Rule[] {
  return rules.filter((rule, index) => isEverMatched(rule, rules.slice(0, index)));
}

/** What a rider may do. */
export interface Permissions {
  mayStart: boolean;
  mayRide: boolean;
  mayPark: boolean;
  /** In whole km/h. */
  speedLimit?: number;
}

const STARTING: Activity = (rule) => coversState(rule, "on_trip", "trip_start");
export const RIDING: Activity = coversRiding;
/** A rule that pairs `trip_end` with the wrong state can ban parking, but takes no vehicle from a later rule. */
export const PARKING: Activity = (rule) =>
  isBan(rule) ? coversTripEnd(rule) : coversState(rule, "available", "trip_end");

/**
 * What these policies let a vehicle do here: within each the first matching rule wins, and across them the strictest.
 * For several vehicles, it is what all of them may do.
 */
export function permissionsOf(here: RuleSet[], vehicles: Vehicle[]): Permissions {
  const matched = (activity: Activity): Rule[] =>
    here.flatMap(({ rules }) => vehicles.flatMap((vehicle) => matchingRule(rules, vehicle, activity) ?? []));
  const riding = matched(RIDING);
  const speeds = riding.flatMap((rule) => speedLimitOf(rule) ?? []);
  return {
    mayStart: !matched(STARTING).some(isBan),
    mayRide: !riding.some(isBan) && !speeds.includes(0),
    mayPark: !matched(PARKING).some(isBan),
    ...(speeds.length > 0 && { speedLimit: speeds.reduce((lowest, speed) => Math.min(lowest, speed)) }),
  };
}
