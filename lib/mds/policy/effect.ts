import type { Rule } from "./schema";
import { PARKED_STATES, STATES, type State, type VehicleEvent } from "./vocabulary";

/** What a rule does, in a planner's terms, strictest first. */
export const EFFECTS = [
  "no-riding",
  "no-parking",
  "slow",
  "parking-limit",
  "no-starting",
  "no-deploying",
  "restricted",
  "fee",
  "fleet-size",
  "message",
  "allowed",
] as const;
export type Effect = (typeof EFFECTS)[number];

const KM_PER_MILE = 1.609344;

export function hasLimits(rule: Pick<Rule, "minimum" | "maximum" | "inclusive_minimum">): boolean {
  return rule.maximum !== undefined || (rule.minimum ?? 0) > 0 || rule.inclusive_minimum === false;
}

/** A limit of nothing. With a fee on it, a limit is a price instead. */
export function isBan(rule: Rule): boolean {
  if (rule.rate_amount !== undefined) return false;
  if (rule.rule_type === "count" && rule.inclusive_maximum === false && rule.maximum === 1) return true;
  return (rule.rule_type === "count" || rule.rule_type === "time") && rule.maximum === 0;
}

/** Whether a rule speaks of a vehicle in this state after this event. No states means all, and so does no events. */
export function coversState(rule: Rule, state: State, event: VehicleEvent): boolean {
  if (Object.keys(rule.states).length === 0) return true;
  const events = rule.states[state];
  return events !== undefined && (events.length === 0 || events.includes(event));
}

/** A vehicle under way, for which no event in particular has been reported. */
export function coversRiding(rule: Rule): boolean {
  return coversState(rule, "on_trip", "unspecified");
}

export function coversParking(rule: Rule): boolean {
  return coversState(rule, "available", "trip_end") || PARKED_STATES.some((state) => rule.states[state]?.length === 0);
}

/** MDS pairs `trip_end` with `available`, but an author who pairs it with `on_trip` plainly means the same. */
export function coversTripEnd(rule: Rule): boolean {
  return coversState(rule, "available", "trip_end") || Boolean(rule.states.on_trip?.includes("trip_end"));
}

/** An absent or empty list means all. */
function includesAll(wide: readonly string[] | undefined, narrow: readonly string[] | undefined): boolean {
  if (!wide?.length) return true;
  return Boolean(narrow?.length) && (narrow ?? []).every((word) => wide.includes(word));
}

/** Whether one rule speaks of every state that another does, whatever their vehicles. */
export function includesStates(wide: Rule, narrow: Rule): boolean {
  if (Object.keys(wide.states).length === 0) return true;
  const states = Object.keys(narrow.states).length === 0 ? STATES : STATES.filter((state) => narrow.states[state]);
  return states.every((state) => wide.states[state] && includesAll(wide.states[state], narrow.states[state]));
}

/** Whether one rule speaks of every vehicle that another does, in every state. Places and hours are not compared. */
export function includesVehiclesOf(wide: Rule, narrow: Rule): boolean {
  return (
    includesStates(wide, narrow) &&
    includesAll(wide.vehicle_types, narrow.vehicle_types) &&
    includesAll(wide.propulsion_types, narrow.propulsion_types)
  );
}

/** A rule's top speed in whole km/h. It is rounded down, so that a vehicle held to it never breaks the rule. */
export function speedLimitOf(rule: Rule): number | undefined {
  if (rule.rule_type !== "speed" || rule.maximum === undefined || rule.rate_amount !== undefined) return undefined;
  const kph = rule.maximum * (rule.rule_units === "mph" ? KM_PER_MILE : 1);
  return rule.inclusive_maximum === false ? Math.max(0, Math.ceil(kph) - 1) : Math.floor(kph);
}

function effectOfBan(rule: Rule): Effect {
  if (coversRiding(rule)) return "no-riding";
  if (coversTripEnd(rule)) return "no-parking";
  if (coversState(rule, "on_trip", "trip_start")) return "no-starting";
  return coversState(rule, "available", "provider_drop_off") ? "no-deploying" : "restricted";
}

/** What a rule does on its own. What results where several meet is for `lib/rules` to say. */
export function effectOf(rule: Rule): Effect {
  if (rule.rate_amount !== undefined) return "fee";
  if (isBan(rule)) return effectOfBan(rule);
  if (rule.fleet_share) return "fleet-size";
  if (rule.rule_type === "user") return rule.messages ? "message" : "allowed";
  if (!hasLimits(rule)) return "allowed";
  if (rule.rule_type === "count") return "fleet-size";
  if (rule.rule_type === "time") return coversParking(rule) ? "parking-limit" : "restricted";
  if (rule.maximum === undefined || !coversRiding(rule)) return "restricted";
  return speedLimitOf(rule) === 0 ? "no-riding" : "slow";
}

export function strictestFirst<Item extends { effect: Effect }>(items: Item[]): Item[] {
  return items.toSorted((one, other) => EFFECTS.indexOf(one.effect) - EFFECTS.indexOf(other.effect));
}

export function strictestEffect(effects: Effect[]): Effect | undefined {
  return EFFECTS.find((effect) => effects.includes(effect));
}

/** The one effect that stands for a policy in a list: that of its strictest rule. */
export function effectOfPolicy({ rules }: { rules: Rule[] }): Effect {
  return strictestEffect(rules.map(effectOf)) ?? "allowed";
}
