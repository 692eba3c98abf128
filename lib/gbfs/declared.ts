import type { Geometry } from "geojson";
import { VEHICLE_TYPES, type VehicleType } from "@/lib/mds/policy/vocabulary";
import type { Propulsion } from "@/lib/rules/matching";
import type { Permissions } from "@/lib/rules/spot";

// What an operator declares in GBFS, in one form for every version, and what that means at a place.

/** The fields that a rule gives. One that it leaves out is settled by a later rule. */
export interface Stated extends Partial<Permissions> {
  /** `station_parking` */
  parksAtStationsOnly?: boolean;
  /** See `withStationBansApart`. */
  startsAtStationsOnly?: boolean;
}

export interface DeclaredRule {
  /** The operator's own ids. Absent for every vehicle. */
  vehicleIds?: string[];
  stated: Stated;
}

export interface DeclaredZone {
  /** That of the feature that it was read from. */
  label: string;
  geometry: Geometry;
  start?: number;
  end?: number;
  rules: DeclaredRule[];
}

export interface Station extends Pick<DeclaredRule, "vehicleIds"> {
  label: string;
  /** Its `station_area`, or else a point. */
  geometry: Geometry;
}

/** An entry of an operator's vehicle_types.json. */
interface ListedVehicle {
  id: string;
  formFactor: string;
  propulsion?: Propulsion;
}

export interface Declaration {
  /** In the file's order. */
  zones: DeclaredZone[];
  globalRules: DeclaredRule[];
  /** Before 3.0 one flag says whether a trip may both start and end. */
  joinsStartAndEnd: boolean;
  /** Absent without a station_information.json. */
  stations?: Station[];
  /** Empty without a vehicle_types.json. */
  listed: ListedVehicle[];
}

/** How a place belongs to a station: by its `station_area`, or as the ground that its point stands for. */
export type AtStation = "area" | "point" | undefined;

export const FREE: Permissions = { mayStart: true, mayRide: true, mayPark: true };

/** A vehicle with no id is reached only by what is for every vehicle. */
export function isFor({ vehicleIds }: Pick<DeclaredRule, "vehicleIds">, vehicleId: string | undefined): boolean {
  return !vehicleIds || vehicleIds.some((id) => id === vehicleId);
}

/** Each field as the first rule for the vehicle that gives it does. So a rule with no speed lifts no later rule's. */
export function statedFor(rules: DeclaredRule[], vehicleId: string | undefined): Stated {
  const lastFirst = rules.filter((rule) => isFor(rule, vehicleId)).reverse();
  return Object.assign({}, ...lastFirst.map(({ stated }) => stated));
}

/** GBFS puts a station's area above every ban on starting and ending. Its point only satisfies `station_parking`. */
export function permissionsFrom(stated: Stated, atStation?: AtStation): Permissions {
  const { mayStart = true, mayRide = true, mayPark = true, speedLimit } = stated;
  const allows = (isAllowed: boolean, isAtStationsOnly = false): boolean =>
    atStation === "area" || (isAllowed && (!isAtStationsOnly || atStation === "point"));
  return {
    mayStart: allows(mayStart, stated.startsAtStationsOnly),
    mayRide: mayRide && speedLimit !== 0,
    mayPark: allows(mayPark, stated.parksAtStationsOnly),
    ...(speedLimit ? { speedLimit } : {}),
  };
}

function stationBansApart({ stated, ...rule }: DeclaredRule): DeclaredRule {
  const apart = { ...stated };
  const { parksAtStationsOnly = false, mayStart, mayPark } = stated;
  if (mayStart !== undefined) apart.startsAtStationsOnly = parksAtStationsOnly && !mayStart;
  if (apart.startsAtStationsOnly) apart.mayStart = true;
  if (parksAtStationsOnly && mayPark === false) apart.mayPark = true;
  return { ...rule, stated: apart };
}

/** A rule that has `station_parking` and also bans starting or ending means "but at a station", even one that is a point. */
export function withStationBansApart(declaration: Declaration): Declaration {
  return {
    ...declaration,
    zones: declaration.zones.map((zone) => ({ ...zone, rules: zone.rules.map(stationBansApart) })),
    globalRules: declaration.globalRules.map(stationBansApart),
  };
}

export function holdsAt({ start = -Infinity, end = Infinity }: { start?: number; end?: number }, at: number): boolean {
  return start <= at && at < end;
}

export function rulesOf({ zones, globalRules }: Declaration): DeclaredRule[] {
  return [...zones.flatMap((zone) => zone.rules), ...globalRules];
}

/** Every vehicle type id that a rule or a station names, in the order of first appearance. */
export function vehicleIdsOf(declaration: Declaration): string[] {
  const namers = [...rulesOf(declaration), ...(declaration.stations ?? [])];
  return [...new Set(namers.flatMap(({ vehicleIds }) => vehicleIds ?? []))];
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

/** The type that a word is the MDS name of. GBFS form factors mostly are. */
export function typeNamed(word: string): VehicleType | undefined {
  return VEHICLE_TYPES.find((type) => type === word);
}
