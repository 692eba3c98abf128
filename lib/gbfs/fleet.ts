import type { VehicleType } from "@/lib/mds/policy/vocabulary";
import type { Propulsion } from "@/lib/rules/matching";
import { type Declaration, guessVehicleType, typeNamed, vehicleIdsOf } from "./declared";

/** One of a provider's vehicles, as their file and our policies each know it. */
export interface FleetVehicle {
  /** Absent for a vehicle that only their rules for every vehicle reach. */
  id?: string;
  /** More than one where it is not known which of them it is. */
  types: VehicleType[];
  propulsion?: Propulsion;
}

const USUAL_TYPES: VehicleType[] = ["scooter_standing", "bicycle"];

/**
 * The vehicles to compare for: those of the provider's vehicle_types.json, or else those that their files name.
 * `operated` are the types that staff say the provider has here, if they have said.
 */
export function fleetOf(declaration: Declaration, operated: VehicleType[]): FleetVehicle[] {
  const { listed } = declaration;
  const possible = operated.length > 0 ? operated : USUAL_TYPES;
  const vehicleOf = (id: string, word: string, propulsion?: Propulsion): FleetVehicle[] => {
    const type = typeNamed(word) ?? guessVehicleType(word);
    if (type && operated.length > 0 && !operated.includes(type)) return [];
    return [{ id, types: type ? [type] : possible, propulsion }];
  };
  const ids = vehicleIdsOf(declaration);
  const named =
    listed.length > 0
      ? listed.flatMap(({ id, formFactor, propulsion }) => vehicleOf(id, formFactor, propulsion))
      : ids.flatMap((id) => vehicleOf(id, id));
  const others = possible.filter((type) => !named.some(({ types }) => types.includes(type)));
  if (operated.length > 0) return [...named, ...others.map((type) => ({ types: [type] }))];
  if (named.length === 0) return [{ types: USUAL_TYPES }];
  // A file like our own names only the types that some zone singles out, and has a global rule for all of them.
  const isLikeOurs = listed.length === 0 && declaration.globalRules.some(({ vehicleIds }) => !vehicleIds);
  return isLikeOurs && ids.every(typeNamed) ? [...named, ...others.map((type) => ({ types: [type] }))] : named;
}
