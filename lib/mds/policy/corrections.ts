import { withoutAbsent } from "@/lib/mds/absent";
import { newId } from "@/lib/mds/new-id";
import { hasLimits, isBan } from "./effect";
import { inStates, type Rule } from "./schema";
import { STREET_STATES } from "./vocabulary";

// Rules that do not say on the wire what their authors meant, and the rules that do.

export interface Correction {
  rules: Rule[];
  /** What is wrong with the rules as they are, in whole sentences. */
  reason: string;
}

const AS_COUNT = { rule_type: "count", rule_units: "devices" } as const;

/** An event goes with the state that it leads to, and the end of a trip leads to `available`. */
function correctTripEndFees(rules: Rule[]): Correction | null {
  const isWrong = (rule: Rule): boolean =>
    rule.rate_amount !== undefined && Boolean(rule.states.on_trip?.includes("trip_end"));
  if (!rules.some(isWrong)) return null;
  const correct = (rule: Rule): Rule => {
    const { on_trip = [], available } = rule.states;
    const otherEvents = on_trip.filter((event) => event !== "trip_end");
    const states = withoutAbsent({
      ...rule.states,
      on_trip: otherEvents.length > 0 ? otherEvents : undefined,
      // An empty list is every event already.
      available: available?.length === 0 ? [] : [...new Set([...(available ?? []), "trip_end" as const])],
    });
    return { ...rule, states };
  };
  return {
    rules: rules.map((rule) => (isWrong(rule) ? correct(rule) : rule)),
    reason:
      "The amount for the end of a trip matches no vehicle, because a vehicle whose trip has ended is available, not on a trip.",
  };
}

/** The reference compliance engine counts every match of a time rule as a violation, even of one with no limit. */
function correctParkingExceptions(rules: Rule[]): Correction | null {
  const isPermission = (rule: Rule): boolean =>
    rule.rule_type === "time" && rule.rate_amount === undefined && !hasLimits(rule);
  const isTimeBan = (rule: Rule): boolean => rule.rule_type === "time" && isBan(rule);
  const first = rules.findIndex(isPermission);
  const last = rules.findLastIndex(isTimeBan);
  if (first < 0 || last < first) return null;
  const isPartOfIt = (rule: Rule, index: number): boolean =>
    index >= first && index <= last && (isPermission(rule) || isTimeBan(rule));
  return {
    rules: rules.map((rule, index) => (isPartOfIt(rule, index) ? { ...rule, ...AS_COUNT } : rule)),
    reason:
      "The places where parking is allowed are written as a time limit, so the reference compliance engine flags vehicles that are parked correctly.",
  };
}

/**
 * The right form of the two presets that earlier releases wrote wrongly: a fee at the end of a trip, and "Park only
 * here". Null where the rules have neither. Each rule keeps its id and its place.
 */
export function correctedRules(rules: Rule[]): Correction | null {
  const fees = correctTripEndFees(rules);
  const parking = correctParkingExceptions(fees?.rules ?? rules);
  if (fees && parking) return { rules: parking.rules, reason: `${fees.reason} ${parking.reason}` };
  return fees ?? parking;
}

/**
 * The specification's own example writes an operating area as a time limit of zero on the area itself. It differs
 * from a real ban by its name, or by listing vehicles that have left the jurisdiction.
 */
export function isInvertedOperatingArea(rule: Rule): boolean {
  if (rule.rule_type !== "time" || !isBan(rule) || !rule.states.on_trip) return false;
  return rule.states.elsewhere !== undefined || /\b(operating|service area)\b/i.test(rule.name);
}

/** The Operating area preset, in place of rules that ban the area that they mean to allow. */
function asOperatingArea(rules: Rule[]): Rule[] | null {
  const last = rules.findLastIndex(isInvertedOperatingArea);
  if (last < 0) return null;
  const allow = ({ rule_id, geographies, vehicle_types, propulsion_types, days, start_time, end_time }: Rule): Rule =>
    withoutAbsent({
      ...{ rule_id, name: "Operating area", ...AS_COUNT, geographies, states: inStates(STREET_STATES) },
      ...{ vehicle_types, propulsion_types, days, start_time, end_time },
    });
  const bans = new Map<string, Rule>();
  for (const rule of rules.filter(isInvertedOperatingArea)) {
    const ban = { ...allow(rule), rule_id: "", name: "No riding elsewhere", geographies: [], maximum: 0 };
    bans.set(JSON.stringify(ban), withoutAbsent({ ...ban, rule_id: newId(), messages: rule.messages }));
  }
  const allowed = rules.map((rule) => (isInvertedOperatingArea(rule) ? allow(rule) : rule));
  return allowed.toSpliced(last + 1, 0, ...bans.values());
}

export interface Suggestion {
  /** Follows "with", as in "a draft with the Operating area preset". */
  label: string;
  rules: Rule[];
}

/** What to offer in place of rules that have a known fault. Nothing applies it unasked. */
export function suggestedRules(rules: Rule[]): Suggestion | null {
  const corrected = correctedRules(rules);
  const operatingArea = asOperatingArea(corrected?.rules ?? rules);
  if (operatingArea) return { label: "the Operating area preset", rules: operatingArea };
  return corrected && { label: "the corrected rules", rules: corrected.rules };
}
