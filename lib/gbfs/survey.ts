import { areaOf } from "@/lib/geometry/measure";
import type { Partition } from "@/lib/geometry/partition";
import type { Shape } from "@/lib/geometry/types";
import { speedLimitOf } from "@/lib/mds/policy/effect";
import type { Policy, Rule } from "@/lib/mds/policy/schema";
import type { VehicleType } from "@/lib/mds/policy/vocabulary";
import type { RuleSet } from "@/lib/rules/matching";
import { resultsByFace } from "@/lib/rules/rule-map";
import type { Permissions } from "@/lib/rules/spot";
import { restrictsRides } from "@/lib/rules/verdict";
import { type Declaration, type DeclaredZone, FREE, permissionsFrom, statedFor } from "./declared";
import type { DeclaredFace, DeclaredGround } from "./declared-ground";
import type { FleetVehicle } from "./fleet";
import { permissionsOfType } from "./zones";

/** How strict some permissions are on each point that GBFS can speak of. Higher is stricter. */
const STRICTNESS = {
  "no-riding": ({ mayRide }: Permissions) => Number(!mayRide),
  "no-parking": ({ mayPark }: Permissions) => Number(!mayPark),
  "no-starting": ({ mayStart }: Permissions) => Number(!mayStart),
  speed: ({ mayRide, speedLimit = Infinity }: Permissions) => (mayRide ? -speedLimit : 0),
};

export type GapRule = keyof typeof STRICTNESS;
export const GAP_RULES = Object.keys(STRICTNESS) as GapRule[];

const FIELDS: Record<GapRule, keyof Permissions> = {
  "no-riding": "mayRide",
  "no-parking": "mayPark",
  "no-starting": "mayStart",
  speed: "speedLimit",
};

interface NamedPolicy extends RuleSet, Pick<Policy, "policy_id" | "name"> {
  /** Its zones are compared where they lie outside the area too. */
  reachesBeyondArea: boolean;
}

/** How a provider's rule differs from ours. */
export interface GapKind {
  difference: "laxer" | "stricter";
  rule: GapRule;
  /** For a speed, in km/h. Absent for no limit. */
  ourSpeed?: number;
  theirSpeed?: number;
  /** Our limit as it was written, where that was in miles an hour. */
  ourMph?: number;
  /** Absent where it is so for all their vehicles. */
  vehicleTypes?: VehicleType[];
  /** The policies that they fall short of; or, where they are stricter, that set our limit or make our exception. */
  policies: { id: string; name: string }[];
  /** They have a zone with the right rule here, and an earlier zone of theirs hides it. */
  isFromOrder: boolean;
}

export interface GapSearch {
  /** The policies that bind the provider at the time, cut down to the rules whose hours include it. */
  policies: NamedPolicy[];
  /** Of the policies' zones and of the area. */
  shapes: Map<string, Shape>;
  /** The zones that make up the area that the provider serves. With none, it is all the ground that a zone of either side covers. */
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
  declared: DeclaredFace;
}

export type FaceDifference = Omit<GapKind, "vehicleTypes"> & { vehicleTypes: VehicleType[]; vehicles: number[] };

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
export class Survey {
  private readonly ours: NamedPolicy[][];
  private readonly areas = new Map<DeclaredZone, number>();
  /** For each vehicle, and each face. */
  private readonly standpoints: Standpoint[][];

  constructor(
    private readonly cut: Partition,
    private readonly search: GapSearch,
    ground: DeclaredGround,
  ) {
    this.ours = resultsByFace(cut, search.policies, (here) => here);
    this.standpoints = search.fleet.map((vehicle) => {
      const ours = resultsByFace(cut, search.policies, (here) =>
        vehicle.types.map((type) => permissionsOfType(here, type, vehicle.propulsion)),
      );
      const weAllowParking = (face: number): boolean => ours[face]?.every(({ mayPark }) => mayPark) ?? true;
      return ground
        .facesFor(vehicle.id, weAllowParking)
        .map((declared, face) => this.standpointOf(ours[face] ?? [], declared));
    });
  }

  /** Without their stations, what is allowed only at stations is not known, and so is taken to be as we have it. */
  private standpointOf(ours: Permissions[], declared: DeclaredFace): Standpoint {
    const { stated, atStation } = declared;
    if (this.search.declaration.stations) return { ours, declared, theirs: permissionsFrom(stated, atStation) };
    const theirs = permissionsFrom(stated, "point");
    if (stated.parksAtStationsOnly) theirs.mayPark &&= ours.every(({ mayPark }) => mayPark);
    if (stated.startsAtStationsOnly) theirs.mayStart &&= ours.every(({ mayStart }) => mayStart);
    return { ours, declared, theirs };
  }

  private standpoint(face: number, number: number): Standpoint {
    return this.standpoints[number]?.[face] ?? this.beyondAllZones(number);
  }

  private beyondAllZones(number: number): Standpoint {
    const stated = statedFor(this.search.declaration.globalRules, this.search.fleet[number]?.id);
    return this.standpointOf([FREE], { zones: [], stated, atStation: undefined });
  }

  private isInArea(face: number): boolean {
    const ids = this.cut.faces[face] ?? [];
    const { areaIds } = this.search;
    return areaIds.length === 0 ? ids.length > 0 : areaIds.some((id) => ids.includes(id));
  }

  private isCompared(face: number): boolean {
    return this.isInArea(face) || (this.ours[face]?.some(({ reachesBeyondArea }) => reachesBeyondArea) ?? false);
  }

  lacksStations(): boolean {
    const needsStations = ({ declared: { stated } }: Standpoint, face: number): boolean =>
      stated.parksAtStationsOnly === true && stated.mayPark !== false && this.isCompared(face);
    return !this.search.declaration.stations && this.standpoints.some((faces) => faces.some(needsStations));
  }

  private areaOfZone(zone: DeclaredZone): number {
    if (!this.areas.has(zone)) this.areas.set(zone, areaOf(zone.geometry));
    return this.areas.get(zone) as number;
  }

  private isFromOrder(
    declared: DeclaredFace,
    { id }: FleetVehicle,
    rule: GapRule,
    sign: number,
    ours: Permissions,
  ): boolean {
    const field = FIELDS[rule];
    const [first, ...hidden] = declared.zones
      .map((zone) => ({ zone, value: statedFor(zone.rules, id)[field] }))
      .filter(({ value }) => value !== undefined);
    return hidden.some(({ zone, value }) => {
      const permissions = permissionsFrom({ ...declared.stated, [field]: value }, declared.atStation);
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
    const levelOf = (rules: Rule[], type: VehicleType): number =>
      level(permissionsOfType([{ rules }], type, vehicle.propulsion));
    const restricts = ({ rules }: NamedPolicy, type: VehicleType): boolean =>
      sign < 0 ? levelOf(rules, type) > level(theirs) : levelOf(rules.filter(restrictsRides), type) > level(FREE);
    return (this.ours[face] ?? [])
      .filter((policy) => vehicle.types.some((type) => restricts(policy, type)))
      .map(({ policy_id: id, name }) => ({ id, name }));
  }

  private speedsOf(face: number, ours: Permissions, theirs: Permissions): Partial<GapKind> {
    const rules = ours.speedLimit === undefined ? [] : (this.ours[face] ?? []).flatMap((policy) => policy.rules);
    const written = rules.find((rule) => speedLimitOf(rule) === ours.speedLimit);
    const ourMph = written?.rule_units === "mph" ? written.maximum : undefined;
    return { ourSpeed: ours.speedLimit, theirSpeed: theirs.speedLimit, ourMph };
  }

  /** Where a vehicle's type is not known, they are laxer if any type is held to more, and stricter only if all are held to less. */
  differences(face: number, rule: GapRule): FaceDifference[] | undefined {
    if (!this.isCompared(face)) return undefined;
    const { fleet, declaration } = this.search;
    const level = STRICTNESS[rule];
    const found = new Map<string, FaceDifference>();
    for (const [number, vehicle] of fleet.entries()) {
      const { ours: ofTypes, theirs, declared } = this.standpoint(face, number);
      const ours = ofTypes.reduce((one, other) => (level(other) > level(one) ? other : one));
      const sign = Math.sign(level(theirs) - level(ours));
      if (!sign || isImplied(rule, sign, ours, theirs, declaration.joinsStartAndEnd)) continue;
      const kind = {
        difference: sign < 0 ? ("laxer" as const) : ("stricter" as const),
        rule,
        ...(rule === "speed" && this.speedsOf(face, ours, theirs)),
        policies: this.policiesBehind(face, vehicle, rule, sign, theirs),
        isFromOrder: this.isFromOrder(declared, vehicle, rule, sign, ours),
      };
      // Outside the area they may be as strict as they like, on any point of which no policy of ours speaks.
      if (kind.policies.length === 0 && !this.isInArea(face)) continue;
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
      // Beyond the area we say nothing, so any rule of theirs may start at its edge. With no area, it must go on beyond.
      const isBeyond = (face: number): boolean => !(direction > 0 ? this.isCompared(face) : this.isInArea(face));
      const mayStartAt = (face: number): boolean => this.search.areaIds.length > 0 || !hasOurs(face);
      const hasTheirs = (face: number): boolean =>
        (isBeyond(face) && mayStartAt(face)) ||
        direction * Math.max(...this.standpoint(face, number).ours.map(level)) <= direction * theirLevel;
      return faces.some(hasOurs) && faces.some(hasTheirs);
    });
  }
}
