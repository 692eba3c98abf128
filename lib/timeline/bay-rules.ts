import type { Bounds } from "@/lib/geometry/types";
import { withoutAbsent } from "@/lib/mds/absent";
import { effectOf, includesVehiclesOf } from "@/lib/mds/policy/effect";
import type { Rule } from "@/lib/mds/policy/schema";
import { type Closure, type Places, type Sets, setsNamedBy } from "./sets";
import { type DatedZone, originalId, versionsOf } from "./zone-graph";

// A closed member means what its set's policies would say without it. For a bay, that is the ban around it. All policies
// apply at once, so a small policy that repeats the ban on the bay says the same, and the large one can go on naming it.
//
//   left out   bays 1-3000 ━━━┫ bays 2-3000 ━━━┫ bays 1-3000 ━━━
//   banned     bays 1-3000 ━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━
//                             ban on bay 1 ━━━━┫

/** What the planner knows of zones' shapes. A copy is asked for by the id of its original. */
export interface Outlines {
  boundsOf: (zoneId: string) => Bounds | undefined;
  /** Whether all of one zone is certain to lie inside another. */
  holds: (outerId: string, innerId: string) => boolean;
}

/** The two rules of "Park only here". */
export interface BayRules {
  allowing: Rule;
  ban: Rule;
}

function onlyAllows(rule: Rule): boolean {
  return effectOf(rule) === "allowed" && !rule.messages && !rule.value_url;
}

function hoursOf({ days, start_time, end_time }: Rule): Pick<Rule, "days" | "start_time" | "end_time"> {
  return { days: days?.toSorted(), start_time, end_time };
}

function appliesWhenever(ban: Rule, allowing: Rule): boolean {
  const hours = JSON.stringify(hoursOf(ban));
  return hours === "{}" || hours === JSON.stringify(hoursOf(allowing));
}

/** Undefined unless the rules only allow parking in a set, and ban it around that for all whom they allow. */
export function bayRulesOf(rules: Rule[], sets: Sets): BayRules | undefined {
  const [allowing, ban, ...others] = rules;
  if (!allowing || !ban || others.length > 0) return undefined;
  const allowsInSet = onlyAllows(allowing) && setsNamedBy([allowing], sets).length > 0;
  const bansInZones = effectOf(ban) === "no-parking" && setsNamedBy([ban], sets).length === 0;
  const bansAllThatIsAllowed = includesVehiclesOf(ban, allowing) && appliesWhenever(ban, allowing);
  return allowsInSet && bansInZones && bansAllThatIsAllowed ? { allowing, ban } : undefined;
}

/** The ban, for just the vehicles and hours that the bays are exempt for. It names no zone yet. */
export function banOfBay({ allowing, ban }: BayRules): Rule {
  const { states, vehicle_types, propulsion_types } = allowing;
  const whom = { states, vehicle_types, propulsion_types };
  return withoutAbsent({ ...ban, ...whom, ...hoursOf(allowing), name: "No parking", geographies: [] });
}

/**
 * The places as these rules name them: a closed bay stays in for as long as it lies inside their ban. Any other closed
 * member is left out, since a ban on it would reach ground that the rules leave free. Other rules get `places` itself.
 */
export function placesNamedBy(rules: Rule[], places: Places, outlines: Outlines): Places {
  const bays = bayRulesOf(rules, places.sets);
  if (!bays) return places;
  const around = bays.ban.geographies.flatMap((id) => versionsOf(places.zones, id));
  const timesInsideBan = (bay: DatedZone): Closure[] =>
    around.filter(({ zone }) => outlines.holds(originalId(zone), originalId(bay)));
  return { ...places, namedThoughClosed: timesInsideBan };
}
