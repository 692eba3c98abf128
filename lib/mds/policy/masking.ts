import { hasLimits } from "./effect";
import { stretchesOf } from "./hours";
import type { Rule } from "./schema";
import { STATES } from "./vocabulary";

/** An absent or empty list means all. */
function includesAll(wide: readonly string[] | undefined, narrow: readonly string[] | undefined): boolean {
  if (!wide?.length) return true;
  return Boolean(narrow?.length) && (narrow ?? []).every((word) => wide.includes(word));
}

function coversStates(wide: Rule, narrow: Rule): boolean {
  if (Object.keys(wide.states).length === 0) return true;
  const states = Object.keys(narrow.states).length === 0 ? STATES : STATES.filter((state) => narrow.states[state]);
  return states.every((state) => wide.states[state] && includesAll(wide.states[state], narrow.states[state]));
}

/**
 * Whether the earlier rule takes every vehicle that the later speaks of, where and when both apply. A fee tier takes
 * only the values in its own range, and the vehicles beyond a cap pass on to the next count.
 */
export function takesVehiclesOf(earlier: Rule, later: Rule): boolean {
  if (earlier.rate_amount !== undefined && hasLimits(earlier)) return false;
  if (earlier.rule_type === "count" && later.rule_type === "count" && (earlier.maximum ?? 0) > 0) return false;
  return (
    coversStates(earlier, later) &&
    includesAll(earlier.vehicle_types, later.vehicle_types) &&
    includesAll(earlier.propulsion_types, later.propulsion_types)
  );
}

function coverHours(earlier: Rule[], later: Rule): boolean {
  const covered = earlier.flatMap(stretchesOf).sort(([one], [other]) => one - other);
  return stretchesOf(later).every(
    ([from, until]) =>
      covered.reduce((reach, [start, end]) => (start <= reach ? Math.max(reach, end) : reach), from) >= until,
  );
}

export interface Masked {
  /** Indexes into the rules. */
  rule: number;
  by: number;
}

/**
 * The rules that can never match, because the first matching rule wins. `isInside` says whether one geography lies
 * wholly in another. A rule with no geographies applies everywhere.
 */
export function findMasked(rules: Rule[], isInside: (inner: string, outer: string) => boolean = () => false): Masked[] {
  const reaches = (rule: Rule, zone: string | undefined): boolean =>
    rule.geographies.length === 0 ||
    (zone !== undefined && rule.geographies.some((outer) => outer === zone || isInside(zone, outer)));
  return rules.flatMap((later, index) => {
    const zones = later.geographies.length ? later.geographies : [undefined];
    const earlier = rules
      .slice(0, index)
      .filter((rule) => zones.some((zone) => reaches(rule, zone)) && takesVehiclesOf(rule, later));
    const [first] = earlier;
    if (
      !first ||
      !zones.every((zone) =>
        coverHours(
          earlier.filter((rule) => reaches(rule, zone)),
          later,
        ),
      )
    )
      return [];
    return [{ rule: index, by: rules.indexOf(first) }];
  });
}
