import type { Rule } from "./schema";
import { PARKED_STATES, type State, type VehicleEvent } from "./vocabulary";

/** What a rule does, in a planner's terms, strictest first. */
export const EFFECTS = [
  "no-riding",
  "no-parking",
  "slow",
  "parking-limit",
  "fee",
  "fleet-size",
  "message",
  "allowed",
] as const;
export type Effect = (typeof EFFECTS)[number];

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

export function effectOf(rule: Rule): Effect {
  if (rule.rate_amount !== undefined) return "fee";
  if (isBan(rule)) return coversRiding(rule) ? "no-riding" : "no-parking";
  if (rule.rule_type === "user") return rule.messages ? "message" : "allowed";
  if (!hasLimits(rule)) return "allowed";
  return ({ speed: "slow", time: "parking-limit", count: "fleet-size" } as const)[rule.rule_type];
}

export function strictestEffect(effects: Effect[]): Effect | undefined {
  return EFFECTS.find((effect) => effects.includes(effect));
}
