import { type Effect, effectOf, isBan, speedLimitOf } from "@/lib/mds/policy/effect";
import type { Rule } from "@/lib/mds/policy/schema";
import type { VehicleType } from "@/lib/mds/policy/vocabulary";
import { matchingRule, type Propulsion, type RuleSet, type Vehicle } from "./matching";
import { PARKING, permissionsOf, RIDING } from "./spot";
import { USUAL_TYPES } from "./summary";

/** As much as is known of a vehicle. */
export interface KnownVehicle {
  /** It is one of these. */
  types?: readonly VehicleType[];
  propulsion?: Propulsion;
}

/** A rule that a vehicle is matched with, and what it does to that vehicle. */
export interface BindingRule<Policy> {
  policy: Policy;
  rule: Rule;
  bansRiding: boolean;
  bansParking: boolean;
  speedLimit?: number;
}

/** What one vehicle may do at a place and time, and why. */
export interface Verdict<Policy> {
  mayRide: boolean;
  mayPark: boolean;
  /** In whole km/h. */
  speedLimit?: number;
  /** Strictest first. */
  rules: BindingRule<Policy>[];
  /** Those that would make the answer stricter for some of the vehicles that it may be. */
  rulesForSome: BindingRule<Policy>[];
}

const PEDALLED: Propulsion[] = ["human", "electric_assist"];
const MOTORISED: Propulsion[] = ["electric", "combustion"];
const LIKELY_PROPULSIONS: Partial<Record<VehicleType, Propulsion[]>> = {
  scooter_standing: ["electric"],
  scooter_seated: ["electric"],
  delivery_robot: ["electric"],
  bicycle: PEDALLED,
  cargo_bicycle: PEDALLED,
  other: [...PEDALLED, ...MOTORISED],
};

/** The vehicles that it may be. With no type, it is a shared bike or scooter. */
export function likelyVehicles({ types, propulsion }: KnownVehicle): Vehicle[] {
  return (types?.length ? types : USUAL_TYPES).flatMap((type) =>
    (propulsion ? [propulsion] : (LIKELY_PROPULSIONS[type] ?? MOTORISED)).map((each) => ({ type, propulsion: each })),
  );
}

const SAYS_WHERE_TO_PARK: Effect[] = ["allowed", "parking-limit"];

/** Whether it bans riding or parking, or limits speed, which is all that GBFS can say. */
export function restrictsRides(rule: Rule): boolean {
  return isBan(rule) || speedLimitOf(rule) !== undefined;
}

/** A fee, a cap or a message bears on riding and parking only where it takes the vehicle from a later restriction. */
function bearsOnAnswer(rule: Rule, rules: Rule[]): boolean {
  return SAYS_WHERE_TO_PARK.includes(effectOf(rule)) || rules.slice(rules.indexOf(rule)).some(restrictsRides);
}

type Matched<Policy> = BindingRule<Policy> & { isForAll: boolean };

function bindingRulesOf<Policy extends RuleSet>(policy: Policy, vehicles: Vehicle[]): Matched<Policy>[] {
  const riding = vehicles.map((vehicle) => matchingRule(policy.rules, vehicle, RIDING));
  const parking = vehicles.map((vehicle) => matchingRule(policy.rules, vehicle, PARKING));
  return policy.rules
    .filter((rule) => (riding.includes(rule) || parking.includes(rule)) && bearsOnAnswer(rule, policy.rules))
    .map((rule) => {
      const speedLimit = riding.includes(rule) ? speedLimitOf(rule) : undefined;
      const bansRiding = riding.includes(rule) && (isBan(rule) || speedLimit === 0);
      const bansParking = parking.includes(rule) && isBan(rule);
      const isForAll = vehicles.every((_, at) => riding[at] === rule || parking[at] === rule);
      return { policy, rule, bansRiding, bansParking, speedLimit, isForAll };
    });
}

function strictestFirst(one: BindingRule<unknown>, other: BindingRule<unknown>): number {
  return (
    Number(other.bansRiding) - Number(one.bansRiding) ||
    Number(other.bansParking) - Number(one.bansParking) ||
    (one.speedLimit ?? Number.MAX_VALUE) - (other.speedLimit ?? Number.MAX_VALUE)
  );
}

/**
 * The answer for a vehicle that is one of these. Fines rest on it, so it holds the vehicle only to what binds every one
 * of them.
 */
export function verdictOf<Policy extends RuleSet>(here: Policy[], vehicles: Vehicle[]): Verdict<Policy> {
  const answers = vehicles.map((vehicle) => permissionsOf(here, [vehicle]));
  const mayRide = answers.some((answer) => answer.mayRide);
  const mayPark = answers.some((answer) => answer.mayPark);
  const riders = answers.filter((answer) => answer.mayRide === mayRide);
  const fastest = Math.max(...riders.map(({ speedLimit = Infinity }) => speedLimit));
  const isStricter = ({ bansRiding, bansParking, speedLimit = Infinity }: BindingRule<Policy>): boolean =>
    (bansParking && mayPark) || (mayRide && (bansRiding || speedLimit < fastest));
  const matched = here.flatMap((policy) => bindingRulesOf(policy, vehicles)).sort(strictestFirst);
  const certain = matched.filter((rule) => rule.isForAll);
  const reasons: ((rule: BindingRule<Policy>) => boolean)[] = [
    ({ bansRiding }) => bansRiding && !mayRide,
    ({ bansParking }) => bansParking && !mayPark,
    ({ speedLimit }) => speedLimit === fastest,
  ];
  // A rule for some vehicles is cited only for a part of the answer that no rule for all of them explains.
  const unexplained = reasons.filter((isReason) => !certain.some(isReason));
  return {
    mayRide,
    mayPark,
    ...(Number.isFinite(fastest) && { speedLimit: fastest }),
    rules: matched.filter((rule) => rule.isForAll || unexplained.some((isReason) => isReason(rule))),
    rulesForSome: matched.filter(isStricter),
  };
}
