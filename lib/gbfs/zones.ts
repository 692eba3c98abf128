import type { Feature, MultiPolygon } from "geojson";
import { geometryOf } from "@/lib/geometry/dissolve";
import type { Partition } from "@/lib/geometry/partition";
import { VEHICLE_TYPES, type VehicleType } from "@/lib/mds/policy/vocabulary";
import { type Propulsion, type RuleSet, vehiclesToTry } from "@/lib/rules/matching";
import { areasOf, resultsByFace } from "@/lib/rules/rule-map";
import { type Permissions, permissionsOf } from "@/lib/rules/spot";
import { capitalised } from "@/lib/words/text";

interface ZoneRule {
  vehicle_type_ids?: string[];
  ride_start_allowed: boolean;
  ride_end_allowed: boolean;
  ride_through_allowed: boolean;
  maximum_speed_kph?: number;
}

export type Zone = Feature<MultiPolygon, { name: { text: string; language: string }[]; rules: ZoneRule[] }>;

/** The vehicles that a file is for. What is absent stands for all. */
export interface Fleet {
  vehicleType?: VehicleType;
  propulsion?: Propulsion;
}

export const UNRESTRICTED: ZoneRule = { ride_start_allowed: true, ride_end_allowed: true, ride_through_allowed: true };

/** A GBFS rule cannot name a propulsion, so a type of vehicle gets the strictest of its propulsions. */
export function permissionsOfType(here: RuleSet[], type: VehicleType, propulsion?: Propulsion): Permissions {
  const rules = here.flatMap((policy) => policy.rules);
  return permissionsOf(here, vehiclesToTry(rules, [type], propulsion && [propulsion]));
}

function ruleFor({ mayStart, mayPark, mayRide, speedLimit }: Permissions): ZoneRule {
  return {
    ride_start_allowed: mayStart,
    ride_end_allowed: mayPark,
    ride_through_allowed: mayRide,
    ...(speedLimit !== undefined && { maximum_speed_kph: speedLimit }),
  };
}

/** One rule for each group of types that fare alike, with no type ids where that is all of them. */
function zoneRules(here: RuleSet[], { vehicleType, propulsion }: Fleet): ZoneRule[] {
  const tellsTypesApart = here.some(({ rules }) => rules.some((rule) => rule.vehicle_types?.length));
  const types = vehicleType ? [vehicleType] : VEHICLE_TYPES.slice(0, tellsTypesApart ? undefined : 1);
  const groups = new Map<string, { rule: ZoneRule; ids: string[] }>();
  for (const type of types) {
    const rule = ruleFor(permissionsOfType(here, type, propulsion));
    const key = JSON.stringify(rule);
    groups.set(key, { rule, ids: [...(groups.get(key)?.ids ?? []), type] });
  }
  groups.delete(JSON.stringify(UNRESTRICTED));
  return [...groups.values()].map(({ rule, ids }) =>
    ids.length === types.length ? rule : { vehicle_type_ids: ids, ...rule },
  );
}

function nameOf(rules: ZoneRule[]): string {
  const words = rules.flatMap((rule) => {
    if (!rule.ride_through_allowed) return ["no riding"];
    return [
      !rule.ride_start_allowed && "no trip starts",
      !rule.ride_end_allowed && "no parking",
      rule.maximum_speed_kph !== undefined && `${rule.maximum_speed_kph} km/h`,
    ].filter(Boolean);
  });
  return capitalised([...new Set(words)].join(", "));
}

/**
 * The rule map as GBFS zones, from the rules in force at one instant and a partition of their zones. GBFS lets the
 * first overlapping zone win, where MDS applies every policy at once, so it matters that no two of these overlap.
 */
export function geofencingZones(partition: Partition, policies: RuleSet[], fleet: Fleet = {}): Zone[] {
  const results = resultsByFace(partition, policies, (here) => {
    const rules = zoneRules(here, fleet);
    return rules.length > 0 ? rules : undefined;
  });
  return areasOf(partition, results).flatMap(({ result: rules, polygons }) => {
    const properties = { name: [{ text: nameOf(rules), language: "en" }], rules };
    return polygons.map((rings): Zone => ({ type: "Feature", properties, geometry: geometryOf(partition, [rings]) }));
  });
}
