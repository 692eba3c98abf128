import { effectOf, isBan } from "@/lib/mds/policy/effect";
import { vehicleNames, vehiclesPhrase } from "@/lib/mds/policy/phrases";
import type { Rule } from "@/lib/mds/policy/schema";
import type { Words } from "@/lib/words/messages";
import type { RuleSet, Vehicle } from "./matching";
import { PARKING, permissionsOf, RIDING } from "./spot";

/** What people hire. A bay may be open to some of these and not to others. */
const HIRED_VEHICLES = {
  "standing scooter": { type: "scooter_standing", propulsion: "electric" },
  "seated scooter": { type: "scooter_seated", propulsion: "electric" },
  bicycle: { type: "bicycle", propulsion: "human" },
  "electric bicycle": { type: "bicycle", propulsion: "electric_assist" },
  "cargo bicycle": { type: "cargo_bicycle", propulsion: "electric_assist" },
  moped: { type: "moped", propulsion: "electric" },
} as const satisfies Record<string, Vehicle>;

export type HiredVehicle = keyof typeof HIRED_VEHICLES;

const ALL = Object.keys(HIRED_VEHICLES) as HiredVehicle[];

/** "scooters and electric-assist bicycles". Undefined for all of them. */
export function hiredVehiclesPhrase(vehicles: HiredVehicle[], words: Words): string | undefined {
  if (vehicles.length === ALL.length) return undefined;
  const others = ALL.filter((name) => !vehicles.includes(name)).map((name) => HIRED_VEHICLES[name]);
  const named = vehicles.map((name) => HIRED_VEHICLES[name]);
  const isWholeType = ({ type }: Vehicle): boolean => !others.some((other) => other.type === type);
  const types = named.filter(isWholeType).map(({ type }) => type);
  const byPropulsion = named
    .filter((vehicle) => !isWholeType(vehicle))
    .map(({ type, propulsion }) => vehiclesPhrase({ vehicle_types: [type], propulsion_types: [propulsion] }, words));
  return words.list([...vehicleNames(types, words), ...byPropulsion]);
}

/** The hired vehicles that the policies at a place let park there, or those that they do not. */
export function hiredVehiclesThat(mayPark: boolean, here: RuleSet[]): HiredVehicle[] {
  return ALL.filter((vehicle) => permissionsOf(here, [HIRED_VEHICLES[vehicle]]).mayPark === mayPark);
}

export const bansParking = (rule: Rule): boolean => isBan(rule) && PARKING(rule);

/** Of one policy's rules, those that make bays: they allow parking, or limit its time where a later rule would ban it. */
export function bayRulesAmong(rules: Rule[]): Rule[] {
  return rules.filter((rule, index) => {
    if (!PARKING(rule) || RIDING(rule)) return false;
    const effect = effectOf(rule);
    return effect === "allowed" || (effect === "parking-limit" && rules.slice(index + 1).some(bansParking));
  });
}
