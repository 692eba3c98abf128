import { VEHICLE_TYPES, type VehicleType } from "@/lib/mds/policy/vocabulary";
import type { Propulsion } from "@/lib/rules/matching";
import { type Declaration, guessVehicleType, vehicleIdsOf } from "./declared";

/** An entry of an operator's vehicle_types.json. */
export interface ListedVehicle {
  id: string;
  formFactor: string;
  propulsion?: Propulsion;
}

/** One of a provider's vehicles, as their file and our policies each know it. */
export interface FleetVehicle {
  /** Absent for a vehicle that only their rules for every vehicle reach. */
  id?: string;
  /** More than one where it is not known which of them it is. */
  types: VehicleType[];
  propulsion?: Propulsion;
}

const USUAL_TYPES: VehicleType[] = ["scooter_standing", "bicycle"];

const ownType = (word: string): VehicleType | undefined => VEHICLE_TYPES.find((type) => type === word);

/**
 * The vehicles to compare for: those of the provider's vehicle_types.json, or else those that their zones name.
 * `operated` are the types that staff say the provider has here, if they have said.
 */
export function fleetOf(declaration: Declaration, listed: ListedVehicle[], operated: VehicleType[]): FleetVehicle[] {
  const possible = operated.length > 0 ? operated : USUAL_TYPES;
  const vehicleOf = (id: string, word: string, propulsion?: Propulsion): FleetVehicle[] => {
    const type = ownType(word) ?? guessVehicleType(word);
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
  return isLikeOurs && ids.every(ownType) ? [...named, ...others.map((type) => ({ types: [type] }))] : named;
}
