import { coversState, isBan } from "@/lib/mds/policy/effect";
import type { Rule } from "@/lib/mds/policy/schema";
import {
  PROPULSION_TYPES,
  type State,
  VEHICLE_TYPES,
  type VehicleEvent,
  type VehicleType,
} from "@/lib/mds/policy/vocabulary";

/** What GBFS can say of one type of vehicle at one spot. */
export interface Verdict {
  ride_start_allowed: boolean;
  ride_end_allowed: boolean;
  ride_through_allowed: boolean;
  maximum_speed_kph?: number;
}

/** One verdict for each of `VEHICLE_TYPES`, in that order. */
export type Verdicts = Verdict[];

export const UNRESTRICTED: Verdict = { ride_start_allowed: true, ride_end_allowed: true, ride_through_allowed: true };

const KM_PER_MILE = 1.609344;

export function isRestricted(verdict: Verdict): boolean {
  const { maximum_speed_kph, ...allowed } = verdict;
  return maximum_speed_kph !== undefined || Object.values(allowed).includes(false);
}

export function strictest(verdicts: Verdict[]): Verdict {
  const speeds = verdicts.flatMap((verdict) => verdict.maximum_speed_kph ?? []);
  return {
    ride_start_allowed: verdicts.every((verdict) => verdict.ride_start_allowed),
    ride_end_allowed: verdicts.every((verdict) => verdict.ride_end_allowed),
    ride_through_allowed: verdicts.every((verdict) => verdict.ride_through_allowed),
    ...(speeds.length > 0 && { maximum_speed_kph: Math.min(...speeds) }),
  };
}

/** Rounds down, so that a vehicle held to it never breaks the rule. */
function speedOf(rule: Rule | undefined): number | undefined {
  if (rule?.rule_type !== "speed" || rule.maximum === undefined || rule.rate_amount !== undefined) return undefined;
  const kph = rule.maximum * (rule.rule_units === "mph" ? KM_PER_MILE : 1);
  return rule.inclusive_maximum === false ? Math.max(0, Math.ceil(kph) - 1) : Math.floor(kph);
}

/** Whether GBFS has anything to say about this rule. */
export function restrictsRides(rule: Rule): boolean {
  return isBan(rule) || speedOf(rule) !== undefined;
}

function verdictFor(rules: Rule[]): Verdict {
  const first = (state: State, event: VehicleEvent): Rule | undefined =>
    rules.find((rule) => coversState(rule, state, event));
  const allows = (rule: Rule | undefined): boolean => !rule || !isBan(rule);
  const riding = first("on_trip", "unspecified");
  return {
    ride_start_allowed: allows(first("on_trip", "trip_start")),
    ride_end_allowed: allows(first("available", "trip_end")) && allows(first("on_trip", "trip_end")),
    ride_through_allowed: allows(riding),
    maximum_speed_kph: speedOf(riding),
  };
}

/**
 * What one policy says at a spot, given its rules that reach there, in order. GBFS rules cannot name a propulsion,
 * so a type of vehicle gets the strictest of its propulsions.
 */
export function verdictsOf(rules: Rule[]): Verdicts {
  const includes = <Word>(list: Word[] | undefined, word: Word): boolean => !list?.length || list.includes(word);
  return VEHICLE_TYPES.map((type: VehicleType) => {
    const ofType = rules.filter((rule) => includes(rule.vehicle_types, type));
    return strictest(
      PROPULSION_TYPES.map((power) => verdictFor(ofType.filter((rule) => includes(rule.propulsion_types, power)))),
    );
  });
}
