import { coversState, hasLimits, includesVehiclesOf, isBan } from "@/lib/mds/policy/effect";
import type { Policy, Rule } from "@/lib/mds/policy/schema";
import { EVENTS, PROPULSION_TYPES, STATES, VEHICLE_TYPES, type VehicleType } from "@/lib/mds/policy/vocabulary";

// MDS: "If a vehicle is matched with a rule, then it will not be considered in the subsequent evaluation of rules
// within a given policy." This file is the one place that says which rule a vehicle is matched with.

/** As much of a policy as it takes to evaluate it. With no mode, it is about micromobility. */
export type RuleSet = Pick<Policy, "rules"> & Partial<Pick<Policy, "mode_id" | "provider_ids">>;

export type Propulsion = (typeof PROPULSION_TYPES)[number];

export interface Vehicle {
  type: VehicleType;
  propulsion: Propulsion;
}

/** What a vehicle is doing, as a test of whether a rule speaks of it. */
export type Activity = (rule: Rule) => boolean;

/** Each policy with only some of its rules, in their order. One that has none left is dropped. */
export function keepRules<Kept extends RuleSet>(policies: Kept[], isKept: (rule: Rule) => boolean): Kept[] {
  return policies.flatMap((policy) => {
    const rules = policy.rules.filter(isKept);
    return rules.length > 0 ? [{ ...policy, rules }] : [];
  });
}

/** An absent or empty list means all. */
function lists<Word>(list: Word[] | undefined, word: Word): boolean {
  return !list?.length || list.includes(word);
}

/** The rule that a vehicle is matched with, among those of one policy that reach its place and hour. */
export function matchingRule(rules: Rule[], { type, propulsion }: Vehicle, activity: Activity): Rule | undefined {
  return rules.find(
    (rule) => lists(rule.vehicle_types, type) && lists(rule.propulsion_types, propulsion) && activity(rule),
  );
}

/** Every type with every propulsion, but only the first of either where none of these rules tells them apart. */
export function vehiclesToTry(
  rules: Rule[],
  types: readonly VehicleType[] = VEHICLE_TYPES,
  propulsions: readonly Propulsion[] = PROPULSION_TYPES,
): Vehicle[] {
  const triedTypes = rules.some((rule) => rule.vehicle_types?.length) ? types : types.slice(0, 1);
  const triedPropulsions = rules.some((rule) => rule.propulsion_types?.length) ? propulsions : propulsions.slice(0, 1);
  return triedTypes.flatMap((type) => triedPropulsions.map((propulsion) => ({ type, propulsion })));
}

type Test = (rule: Rule) => boolean;

/** The three things that a rule selects vehicles by, each with a test for every value that it can have. */
const SELECTORS: Test[][] = [
  VEHICLE_TYPES.map((type) => (rule) => lists(rule.vehicle_types, type)),
  PROPULSION_TYPES.map((propulsion) => (rule) => lists(rule.propulsion_types, propulsion)),
  STATES.flatMap((state) => EVENTS.map((event) => (rule: Rule) => coversState(rule, state, event))),
];

/** A fee tier takes only the values in its own range, and leaves the rest to later fees and limits of its type. */
function leavesValuesTo(earlier: Rule, later: Rule): boolean {
  const isTier = earlier.rate_amount !== undefined && hasLimits(earlier);
  return isTier && earlier.rule_type === later.rule_type && !isBan(later);
}

/** Those of the earlier rules that take some vehicle that this one speaks of. */
export function rulesAhead(rule: Rule, earlier: Rule[]): Rule[] {
  return earlier.filter(
    (other) =>
      !leavesValuesTo(other, rule) && SELECTORS.every((tests) => tests.some((test) => test(rule) && test(other))),
  );
}

function hasVehicleLeft(rule: Rule, earlier: Rule[], [tests, ...rest]: Test[][]): boolean {
  if (earlier.length === 0) return true;
  return tests?.some((test) => test(rule) && hasVehicleLeft(rule, earlier.filter(test), rest)) ?? false;
}

/** Whether any vehicle in any state is matched with a rule, where these earlier ones reach the same place and hour. */
export function isEverMatched(rule: Rule, earlier: Rule[]): boolean {
  const taking = earlier.filter((other) => !leavesValuesTo(other, rule));
  return !taking.some((other) => includesVehiclesOf(other, rule)) && hasVehicleLeft(rule, taking, SELECTORS);
}
