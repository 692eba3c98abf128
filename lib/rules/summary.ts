import {
  EFFECTS,
  type Effect,
  effectOf,
  includesVehiclesOf,
  isBan,
  speedLimitOf,
  strictestEffect,
} from "@/lib/mds/policy/effect";
import { type Rule, ruleIndexesByZone } from "@/lib/mds/policy/schema";
import { bayRulesAmong } from "./bays";
import { matchedAtSomeHour } from "./masking";
import { type RuleSet, vehiclesToTry } from "./matching";
import { matchedRules, permissionsOf } from "./spot";

/** `partly` is a ban on some vehicles or some providers only. */
export type Leave = "banned" | "partly" | "limited" | "free";

/** What a map says of a place. Beside each effect of a rule, these are what only several rules can bring about. */
export type Outcome =
  Effect | "no-riding-for-some" | "no-parking-for-some" | "parking-allowed" | "other-services" | "other-hours";

/** The rules at a place as a resident needs them. It speaks of shared bikes and scooters. */
export interface Summary {
  parking: Leave;
  riding: Leave;
  /** At most two, strictest first. None where no rule applies. */
  outcomes: Outcome[];
}

/** A ban on all of these is a plain ban, even if it spares mopeds or trucks. */
export const USUAL_TYPES = ["scooter_standing", "scooter_seated", "bicycle"] as const;
const USUAL_PROPULSIONS = ["human", "electric_assist", "electric"] as const;

/** These say nothing of riding or parking, so a map shows them only where there is nothing else to show. */
const LESSER_EFFECTS = EFFECTS.slice(EFFECTS.indexOf("restricted"));

export function isMicromobility({ mode_id = "micromobility" }: RuleSet): boolean {
  return mode_id === "micromobility";
}

function leaveOf(here: RuleSet[], permission: "mayRide" | "mayPark", isLimited: boolean): Leave {
  const rules = here.flatMap((policy) => policy.rules);
  if (permissionsOf(here, vehiclesToTry(rules))[permission]) return isLimited ? "limited" : "free";
  const forEveryProvider = here.filter(({ provider_ids }) => !provider_ids);
  const usual = vehiclesToTry(rules, USUAL_TYPES, USUAL_PROPULSIONS);
  return usual.some((vehicle) => permissionsOf(forEveryProvider, [vehicle])[permission]) ? "partly" : "banned";
}

/** The lowest speed limit at a place, in the units that its rule was written in. */
export interface SpeedLimit extends Pick<Rule, "rule_units"> {
  maximum: number;
  /** Some usual vehicles, or some providers', may go faster. */
  isForSome: boolean;
}

export function speedLimitAt(all: RuleSet[]): SpeedLimit | undefined {
  const here = all.filter(isMicromobility);
  const matched = here.flatMap(({ rules }) => matchedRules(rules));
  const { speedLimit } = permissionsOf(here, vehiclesToTry(matched));
  const rule = speedLimit ? matched.find((each) => speedLimitOf(each) === speedLimit) : undefined;
  if (rule?.maximum === undefined) return undefined;
  const forEveryProvider = here.filter(({ provider_ids }) => !provider_ids);
  const isForSome = vehiclesToTry(matched, USUAL_TYPES, USUAL_PROPULSIONS)
    .map((vehicle) => permissionsOf(forEveryProvider, [vehicle]))
    .some((permissions) => permissions.mayRide && permissions.speedLimit !== speedLimit);
  return { maximum: rule.maximum, rule_units: rule.rule_units, isForSome };
}

/** Sums up the policies at one place and time. */
export function summaryOf(all: RuleSet[]): Summary {
  const here = all.filter(isMicromobility);
  const matched = here.flatMap(({ rules }) => matchedRules(rules));
  const effects = matched.map(effectOf);
  const { mayStart, speedLimit } = permissionsOf(here, vehiclesToTry(matched));
  const riding = leaveOf(here, "mayRide", speedLimit !== undefined);
  const parking = leaveOf(here, "mayPark", effects.includes("parking-limit"));
  if (riding === "banned") return { parking, riding, outcomes: ["no-riding"] };

  const isBay = here.some(({ rules }) => bayRulesAmong(rules).some((rule) => matched.includes(rule)));
  const candidates: [Outcome, boolean][] = [
    ["no-riding-for-some", riding === "partly"],
    ["no-parking", parking === "banned"],
    ["no-parking-for-some", parking === "partly" && riding !== "partly"],
    ["parking-allowed", isBay && (parking === "free" || parking === "limited")],
    ["slow", Boolean(speedLimit)],
    ["parking-limit", parking === "limited"],
    ["no-starting", !mayStart && riding !== "partly"],
    ["no-deploying", effects.includes("no-deploying") && parking !== "banned"],
  ];
  const outcomes = candidates.flatMap(([outcome, holds]) => (holds ? [outcome] : []));
  if (outcomes.length > 0) return { parking, riding, outcomes: outcomes.slice(0, 2) };
  // What is left of a ban or a limit, once earlier rules have taken the riders, is a restriction of another kind.
  const lesser = strictestEffect(effects.map((effect) => (LESSER_EFFECTS.includes(effect) ? effect : "restricted")));
  return { parking, riding, outcomes: lesser ? [lesser] : all.length > 0 ? ["other-services"] : [] };
}

export interface ZoneEffect {
  effect: Effect;
  /** It is a ban that an earlier rule lifts in other zones, as around parking bays. */
  hasExceptions: boolean;
}

function effectsByZone(rules: Rule[]): [string, ZoneEffect][] {
  const effectOfRule = (rule: Rule): ZoneEffect => ({
    effect: effectOf(rule),
    hasExceptions:
      isBan(rule) &&
      rules.slice(0, rules.indexOf(rule)).some((other) => !isBan(other) && includesVehiclesOf(other, rule)),
  });
  // Thousands of zones share the same few rules.
  const known = new Map<string, ZoneEffect[]>();
  return [...ruleIndexesByZone(rules)].flatMap(([id, indexes]) => {
    const key = indexes.join();
    const effects = known.get(key) ?? matchedAtSomeHour(indexes.map((index) => rules[index] as Rule)).map(effectOfRule);
    known.set(key, effects);
    return effects.map((effect): [string, ZoneEffect] => [id, effect]);
  });
}

/**
 * What some policies say of each zone that they name: the strictest rule that a vehicle is matched with there, at any
 * hour. It knows no shapes, so it is for showing what policies say. The rule map shows what results on the ground.
 */
export function zoneEffects(policies: RuleSet[]): Map<string, ZoneEffect> {
  const rank = ({ effect, hasExceptions }: ZoneEffect): number => 2 * EFFECTS.indexOf(effect) + Number(hasExceptions);
  const strictest = new Map<string, ZoneEffect>();
  for (const [id, effect] of policies.flatMap(({ rules }) => effectsByZone(rules))) {
    const known = strictest.get(id);
    if (!known || rank(effect) < rank(known)) strictest.set(id, effect);
  }
  return strictest;
}
