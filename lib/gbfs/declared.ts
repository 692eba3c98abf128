import type { Geometry } from "geojson";
import type { VehicleType } from "@/lib/mds/policy/vocabulary";
import type { Permissions } from "@/lib/rules/spot";

// What an operator declares in geofencing_zones.json, in one form for every version, and what that means at a place.

export interface DeclaredRule {
  /** The operator's own ids. Absent for every vehicle. */
  vehicleIds?: string[];
  permissions: Permissions;
}

export interface DeclaredZone {
  /** Empty where it has none. */
  name: string;
  geometry: Geometry;
  start?: number;
  end?: number;
  rules: DeclaredRule[];
}

export interface Declaration {
  /** In the file's order. */
  zones: DeclaredZone[];
  globalRules: DeclaredRule[];
  /** Before 3.0 one flag says whether a trip may both start and end. */
  joinsStartAndEnd: boolean;
}

export const FREE: Permissions = { mayStart: true, mayRide: true, mayPark: true };

/** The first rule that speaks of a vehicle. One with no id is reached only by the rules for every vehicle. */
export function permissionsFor(rules: DeclaredRule[], vehicleId: string | undefined): Permissions | undefined {
  return rules.find(({ vehicleIds }) => !vehicleIds || vehicleIds.some((id) => id === vehicleId))?.permissions;
}

export function holdsAt({ start = -Infinity, end = Infinity }: { start?: number; end?: number }, at: number): boolean {
  return start <= at && at < end;
}

/** Every vehicle type id in the file, in the order of first appearance. */
export function vehicleIdsOf({ zones, globalRules }: Declaration): string[] {
  const rules = [...zones.flatMap((zone) => zone.rules), ...globalRules];
  return [...new Set(rules.flatMap(({ vehicleIds }) => vehicleIds ?? []))];
}

/** The first match wins. */
const TYPE_WORDS: [RegExp, VehicleType][] = [
  [/cargo|lasten/, "cargo_bicycle"],
  [/seated|sitdown/, "scooter_seated"],
  [/moped/, "moped"],
  [/motorcycle|motorbike/, "motorcycle"],
  [/scoot|trottinette|patinete/, "scooter_standing"],
  [/bike|bicycle|velo|fiets|fahrrad|pedelec|bici/, "bicycle"],
  [/\bcars?\b/, "car"],
];

/** The type that an operator's id or form factor suggests, such as `ebicycle_paris`. */
export function guessVehicleType(id: string): VehicleType | undefined {
  const words = id.toLowerCase().replaceAll("_", " ");
  return TYPE_WORDS.find(([pattern]) => pattern.test(words))?.[1];
}
