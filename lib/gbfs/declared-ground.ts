import type { Partition } from "@/lib/geometry/partition";
import { shapeOf } from "@/lib/geometry/parts";
import type { LngLat, Shape } from "@/lib/geometry/types";
import { addTo } from "@/lib/group-by";
import {
  type AtStation,
  type Declaration,
  type DeclaredZone,
  holdsAt,
  isFor,
  rulesOf,
  type Stated,
  type Station,
  statedFor,
} from "./declared";
import { circleAround, facesOfPoints } from "./point-stations";

/** What an operator declares of one face, for one vehicle. */
export interface DeclaredFace {
  /** In the file's order. */
  zones: DeclaredZone[];
  stated: Stated;
  atStation: AtStation;
}

/** The radius of the ground that shows a station which has only a point, and no bay of ours to stand for. */
const POINT_METRES = 2;

const zoneId = (place: number): string => `declared zone ${place}`;
const stationId = (place: number): string => `declared station ${place}`;

function pointOf({ geometry }: Station): LngLat | undefined {
  return geometry.type === "Point" ? (geometry.coordinates as LngLat) : undefined;
}

/** The borders to cut the ground along: those of their zones that hold at a time, and of their stations. */
export function declaredShapes(declaration: Declaration, at: number): Map<string, Shape> {
  const { zones, stations = [] } = declaration;
  const pointsMatter = rulesOf(declaration).some(({ stated }) => stated.parksAtStationsOnly);
  const shapes = new Map<string, Shape>();
  for (const [place, zone] of zones.entries())
    if (holdsAt(zone, at)) shapes.set(zoneId(place), shapeOf([zone.geometry]));
  for (const [place, station] of stations.entries()) {
    const point = pointOf(station);
    if (point && !pointsMatter) continue;
    shapes.set(stationId(place), shapeOf([point ? circleAround(point, POINT_METRES) : station.geometry]));
  }
  return shapes;
}

/** A declaration on the faces of a partition that was cut along its `declaredShapes`. */
export class DeclaredGround {
  private readonly stacks: DeclaredZone[][];
  private readonly stations: { station: Station; faces: number[]; nearFaces?: number[] }[];

  constructor(
    private readonly cut: Partition,
    private readonly declaration: Declaration,
    facesNear: (place: LngLat) => number[],
  ) {
    const facesOf = new Map<string, number[]>();
    for (const [face, ids] of cut.faces.entries()) {
      for (const id of ids) addTo(facesOf, id, face);
    }
    this.stacks = cut.faces.map(() => []);
    for (const [place, zone] of declaration.zones.entries()) {
      for (const face of facesOf.get(zoneId(place)) ?? []) this.stacks[face]?.push(zone);
    }
    this.stations = (declaration.stations ?? []).map((station, place) => {
      const point = pointOf(station);
      return { station, faces: facesOf.get(stationId(place)) ?? [], nearFaces: point && facesNear(point) };
    });
  }

  /** For each face. `weAllow` says where our own rules let this vehicle park. */
  facesFor(vehicleId: string | undefined, weAllow: (face: number) => boolean): DeclaredFace[] {
    const stated = this.stacks.map((zones) =>
      statedFor([...zones.flatMap(({ rules }) => rules), ...this.declaration.globalRules], vehicleId),
    );
    const open = this.stations.filter(({ station }) => isFor(station, vehicleId));
    const inAreas = new Set(open.flatMap(({ faces, nearFaces }) => (nearFaces ? [] : faces)));
    const points = open.flatMap(({ faces, nearFaces }) => (nearFaces ? [{ faces, nearFaces }] : []));
    const theyNeedStation = (face: number): boolean => stated[face]?.parksAtStationsOnly === true;
    const atPoints = facesOfPoints(this.cut, points, { weAllow, theyNeedStation });
    const stationOn = (face: number): AtStation => {
      if (inAreas.has(face)) return "area";
      return atPoints.has(face) ? "point" : undefined;
    };
    return this.stacks.map((zones, face) => ({ zones, stated: stated[face] ?? {}, atStation: stationOn(face) }));
  }
}
