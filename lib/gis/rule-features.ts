import { geometryOf } from "@/lib/geometry/dissolve";
import type { Partition } from "@/lib/geometry/partition";
import { groupBy } from "@/lib/group-by";
import { sha256 } from "@/lib/hash";
import type { Policy } from "@/lib/mds/policy/schema";
import { VEHICLE_TYPES } from "@/lib/mds/policy/vocabulary";
import { type RuleSet, vehiclesToTry } from "@/lib/rules/matching";
import { areasOf, resultsByFace } from "@/lib/rules/rule-map";
import { permissionsOf } from "@/lib/rules/spot";
import { type Attributes, type GisFeature, gisFeature } from "./features";

export type NamedRuleSet = RuleSet & Pick<Policy, "policy_id" | "name">;

/** One row for each group of vehicle types that fare alike here. A type gets the strictest of its propulsions. */
function rowsFor(here: NamedRuleSet[]): Attributes[] {
  const rules = here.flatMap((policy) => policy.rules);
  const groups = groupBy(VEHICLE_TYPES, (type) => JSON.stringify(permissionsOf(here, vehiclesToTry(rules, [type]))));
  return [...groups.values()].map((types) => {
    const { mayRide, mayPark, mayStart, speedLimit } = permissionsOf(here, vehiclesToTry(rules, types));
    return {
      ride_allowed: mayRide,
      parking_allowed: mayPark,
      trip_start_allowed: mayStart,
      max_speed_kph: speedLimit ?? null,
      vehicle_types: groups.size === 1 ? "all" : types.join(" "),
      policy_names: here.map(({ name }) => name).join("; "),
      policy_ids: here.map(({ policy_id }) => policy_id).join(" "),
    };
  });
}

/** The rule map as a GIS layer. No two features overlap, unless they are for different vehicle types. */
export function ruleFeatures(partition: Partition, policies: NamedRuleSet[]): GisFeature[] {
  const results = resultsByFace(partition, policies, (here) => (here.length > 0 ? rowsFor(here) : undefined));
  return areasOf(partition, results).flatMap(({ result: rows, polygons }) =>
    polygons.flatMap((rings) => {
      const geometry = geometryOf(partition, [rings]);
      // An id made from the content never comes to mean another area when the rules change.
      return rows.map((row) => gisFeature(sha256(JSON.stringify([row, geometry])).slice(0, 16), geometry, row));
    }),
  );
}
