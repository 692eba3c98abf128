import type { Polygon } from "geojson";
import { geometryOf } from "@/lib/geometry/dissolve";
import { areaOf, measureGeometry } from "@/lib/geometry/measure";
import { nearbyFaceFinder, placesAlong } from "@/lib/geometry/nearby-faces";
import { OUTSIDE, type Partition, partition } from "@/lib/geometry/partition";
import { shapeOf } from "@/lib/geometry/parts";
import type { Bounds, Shape } from "@/lib/geometry/types";
import type { Policy } from "@/lib/mds/policy/schema";
import { VEHICLE_TYPES, type VehicleType } from "@/lib/mds/policy/vocabulary";
import { type RuleSet, vehiclesToTry } from "@/lib/rules/matching";
import { areasOf, resultsByFace } from "@/lib/rules/rule-map";
import { type Permissions, permissionsOf } from "@/lib/rules/spot";
import { type Declaration, type DeclaredZone, FREE, holdsAt, permissionsFor } from "./declared";
import type { FleetVehicle } from "./fleet";
import { restrictsRides } from "./zones";

/** How strict some permissions are on each point that GBFS can speak of. Higher is stricter. */
const STRICTNESS = {
  "no-riding": ({ mayRide }: Permissions) => Number(!mayRide),
  "no-parking": ({ mayPark }: Permissions) => Number(!mayPark),
  "no-starting": ({ mayStart }: Permissions) => Number(!mayStart),
  speed: ({ mayRide, speedLimit = Infinity }: Permissions) => (mayRide ? -speedLimit : 0),
};

export type GapRule = keyof typeof STRICTNESS;
const GAP_RULES = Object.keys(STRICTNESS) as GapRule[];

type NamedPolicy = RuleSet & Pick<Policy, "policy_id" | "name">;

/** How a provider's rule differs from ours. */
export interface GapKind {
  difference: "laxer" | "stricter";
  rule: GapRule;
  /** For a speed, in km/h. Absent for no limit. */
  ourSpeed?: number;
  theirSpeed?: number;
  /** Absent where it is so for all their vehicles. */
  vehicleTypes?: VehicleType[];
  /** The policies that they fall short of; or, where they are stricter, that set our limit or make our exception. */
  policies: { id: string; name: string }[];
  /** They have a zone with the right rule here, and an earlier zone of theirs hides it. */
  isFromOrder: boolean;
}

/** One connected piece of ground on which it does. */
export interface Gap extends GapKind {
  geometry: Polygon;
  bounds: Bounds;
  /** Square metres. */
  area: number;
}

export interface GapSearch {
  /** The policies that bind the provider at the time, cut down to the rules whose hours include it. */
  policies: NamedPolicy[];
  /** Of the policies' zones and of the agency's area. */
  shapes: Map<string, Shape>;
  /** The zones that make up the agency's area. With none, it is all the ground that a zone of either side covers. */
  areaIds: string[];
  declaration: Declaration;
  fleet: FleetVehicle[];
  at: number;
  toleranceMetres: number;
}

/** What holds on a face for one of the provider's vehicles. */
interface Standpoint {
  /** For each type that the vehicle may be. */
  ours: Permissions[];
  theirs: Permissions;
}

type FaceDifference = Omit<GapKind, "vehicleTypes"> & { vehicleTypes: VehicleType[]; vehicles: number[] };

const LEAST_SQUARE_METRES = 1;
/** A seam between two zones that were drawn apart holds no vehicle. */
const LEAST_METRES_WIDE = 0.5;

const theirId = (place: number): string => `declared ${place}`;

function ourPermissions(here: RuleSet[], type: VehicleType, { propulsion }: FleetVehicle): Permissions {
  const rules = here.flatMap((policy) => policy.rules);
  return permissionsOf(here, vehiclesToTry(rules, [type], propulsion && [propulsion]));
}

/** A ban on riding says the rest, and a ban on parking says more than one on starts. */
function isImplied(rule: GapRule, sign: number, ours: Permissions, theirs: Permissions, joined: boolean): boolean {
  const differsAlike = (other: GapRule): boolean =>
    Math.sign(STRICTNESS[other](theirs) - STRICTNESS[other](ours)) === sign;
  if (rule === "speed") return !ours.mayRide || !theirs.mayRide;
  if (rule === "no-parking") return differsAlike("no-riding");
  if (rule !== "no-starting") return false;
  // Before 3.0, a file cannot ban parking without banning starts.
  return differsAlike("no-riding") || differsAlike("no-parking") || (joined && sign > 0 && !ours.mayPark);
}

/** Both sides' rules on every face of one partition. */
class Survey {
  private readonly ours: NamedPolicy[][];
  private readonly stacks: DeclaredZone[][];
  private readonly areas = new Map<DeclaredZone, number>();
  private readonly known = new Map<NamedPolicy[] | undefined, Permissions[][]>();

  constructor(
    private readonly cut: Partition,
    private readonly search: GapSearch,
  ) {
    const { zones } = search.declaration;
    const places = new Map(zones.map((_, place) => [theirId(place), place]));
    this.ours = resultsByFace(cut, search.policies, (here) => here);
    this.stacks = cut.faces.map((ids) =>
      ids
        .flatMap((id) => places.get(id) ?? [])
        .sort((one, other) => one - other)
        .map((place) => zones[place] as DeclaredZone),
    );
  }

  isCompared(face: number): boolean {
    const [ids = [], { areaIds }] = [this.cut.faces[face], this.search];
    return areaIds.length === 0 ? ids.length > 0 : areaIds.some((id) => ids.includes(id));
  }

  /** Their zones on a face that have a rule for a vehicle. The first of them wins. */
  private zonesFor(face: number, { id }: FleetVehicle): { zone: DeclaredZone; permissions: Permissions }[] {
    return (this.stacks[face] ?? []).flatMap((zone) => {
      const permissions = permissionsFor(zone.rules, id);
      return permissions ? [{ zone, permissions }] : [];
    });
  }

  standpoint(face: number, number: number): Standpoint {
    const { fleet, declaration } = this.search;
    const [here, vehicle] = [this.ours[face], fleet[number] as FleetVehicle];
    const ours =
      this.known.get(here) ?? fleet.map((each) => each.types.map((type) => ourPermissions(here ?? [], type, each)));
    this.known.set(here, ours);
    const theirs = this.zonesFor(face, vehicle)[0]?.permissions ?? permissionsFor(declaration.globalRules, vehicle.id);
    return { ours: ours[number] ?? [], theirs: theirs ?? FREE };
  }

  private areaOfZone(zone: DeclaredZone): number {
    if (!this.areas.has(zone)) this.areas.set(zone, areaOf(zone.geometry));
    return this.areas.get(zone) as number;
  }

  private isFromOrder(face: number, vehicle: FleetVehicle, rule: GapRule, sign: number, ours: Permissions): boolean {
    const [first, ...hidden] = this.zonesFor(face, vehicle);
    return hidden.some(({ zone, permissions }) => {
      const excess = STRICTNESS[rule](permissions) - STRICTNESS[rule](ours) || 0;
      if (sign < 0) return excess >= 0;
      // An operating area lies under every ban and is meant to. A bay under a ban is not.
      return excess === 0 && first !== undefined && this.areaOfZone(zone) < this.areaOfZone(first.zone);
    });
  }

  private policiesBehind(
    face: number,
    vehicle: FleetVehicle,
    rule: GapRule,
    sign: number,
    theirs: Permissions,
  ): GapKind["policies"] {
    const level = STRICTNESS[rule];
    const restricts = ({ rules }: NamedPolicy, type: VehicleType): boolean =>
      sign < 0
        ? level(ourPermissions([{ rules }], type, vehicle)) > level(theirs)
        : level(ourPermissions([{ rules: rules.filter(restrictsRides) }], type, vehicle)) > level(FREE);
    return (this.ours[face] ?? [])
      .filter((policy) => vehicle.types.some((type) => restricts(policy, type)))
      .map(({ policy_id: id, name }) => ({ id, name }));
  }

  /** Where a vehicle's type is not known, they are laxer if any type is held to more, and stricter only if all are held to less. */
  differences(face: number, rule: GapRule): FaceDifference[] | undefined {
    if (!this.isCompared(face)) return undefined;
    const { fleet, declaration } = this.search;
    const level = STRICTNESS[rule];
    const found = new Map<string, FaceDifference>();
    for (const [number, vehicle] of fleet.entries()) {
      const { ours: ofTypes, theirs } = this.standpoint(face, number);
      const ours = ofTypes.reduce((one, other) => (level(other) > level(one) ? other : one));
      const sign = Math.sign(level(theirs) - level(ours));
      if (!sign || isImplied(rule, sign, ours, theirs, declaration.joinsStartAndEnd)) continue;
      const kind = {
        difference: sign < 0 ? ("laxer" as const) : ("stricter" as const),
        rule,
        ...(rule === "speed" && { ourSpeed: ours.speedLimit, theirSpeed: theirs.speedLimit }),
        policies: this.policiesBehind(face, vehicle, rule, sign, theirs),
        isFromOrder: this.isFromOrder(face, vehicle, rule, sign, ours),
      };
      const types = vehicle.types.filter((_, at) => sign > 0 || level(ofTypes[at] as Permissions) > level(theirs));
      const key = JSON.stringify(kind);
      const { vehicleTypes = [], vehicles = [] } = found.get(key) ?? {};
      found.set(key, { ...kind, vehicleTypes: [...vehicleTypes, ...types], vehicles: [...vehicles, number] });
    }
    return found.size > 0 ? [...found.values()] : undefined;
  }

  /** Whether, among some faces, they have our rule on one and we have theirs on one: the same border, drawn elsewhere. */
  isSameBorder(faces: number[], { rule, difference, vehicles, ourSpeed, theirSpeed }: FaceDifference): boolean {
    const level = STRICTNESS[rule];
    const direction = difference === "laxer" ? 1 : -1;
    const speedLevel = (speedLimit?: number): number => level({ ...FREE, speedLimit });
    const [ourLevel, theirLevel] =
      rule === "speed" ? [speedLevel(ourSpeed), speedLevel(theirSpeed)] : direction > 0 ? [1, 0] : [0, 1];
    return vehicles.every((number) => {
      const hasOurs = (face: number): boolean =>
        direction * level(this.standpoint(face, number).theirs) >= direction * ourLevel;
      // Beyond the agency's area we say nothing, so any rule of theirs may start at its edge.
      const hasTheirs = (face: number): boolean =>
        face === OUTSIDE ||
        !this.isCompared(face) ||
        direction * Math.max(...this.standpoint(face, number).ours.map(level)) <= direction * theirLevel;
      return faces.some(hasOurs) && faces.some(hasTheirs);
    });
  }
}

/**
 * Where a provider's declared rule differs from ours, laxer first and then by size. A piece of ground is passed over if
 * all of it lies within the tolerance of a border that both sides have. So a small zone that is missing is still found.
 */
export async function findGaps(search: GapSearch): Promise<Gap[]> {
  const { declaration, at, shapes, fleet, toleranceMetres } = search;
  const theirShapes = declaration.zones.flatMap((zone, place): [string, Shape][] =>
    holdsAt(zone, at) ? [[theirId(place), shapeOf([zone.geometry])]] : [],
  );
  const cut = await partition(new Map([...shapes, ...theirShapes]));
  const survey = new Survey(cut, search);
  const facesNear = nearbyFaceFinder(cut, toleranceMetres);
  const isTolerated = ({ coordinates }: Polygon, difference: FaceDifference): boolean => {
    for (const ring of coordinates) {
      for (const place of placesAlong(ring, Math.max(1, toleranceMetres / 2)))
        if (!survey.isSameBorder(facesNear(place), difference)) return false;
    }
    return true;
  };
  const allTypes = new Set(fleet.flatMap(({ types }) => types));

  const gaps: Gap[] = [];
  for (const rule of GAP_RULES) {
    const results = cut.faces.map((_, face) => survey.differences(face, rule));
    for (const { result, polygons } of areasOf(cut, results)) {
      for (const coordinates of geometryOf(cut, polygons).coordinates) {
        const geometry: Polygon = { type: "Polygon", coordinates };
        const { area, perimeter, bounds } = measureGeometry(geometry);
        if (!bounds || area < LEAST_SQUARE_METRES) continue;
        if ((2 * area) / perimeter < Math.min(LEAST_METRES_WIDE, Math.max(toleranceMetres, 0.05))) continue;
        for (const { vehicles: _vehicles, vehicleTypes, ...kind } of result.filter(
          (one) => !isTolerated(geometry, one),
        )) {
          const types = VEHICLE_TYPES.filter((type) => vehicleTypes.includes(type));
          gaps.push({ ...kind, ...(types.length < allTypes.size && { vehicleTypes: types }), geometry, bounds, area });
        }
      }
    }
  }
  return gaps.sort((one, other) => one.difference.localeCompare(other.difference) || other.area - one.area);
}
