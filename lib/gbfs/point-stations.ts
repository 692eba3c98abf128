import type { Polygon } from "geojson";
import { metresBetween, travel } from "@/lib/geometry/measure";
import { faceSizes, OUTSIDE, type Partition } from "@/lib/geometry/partition";
import type { LngLat } from "@/lib/geometry/types";
import { roundPlace } from "@/lib/geometry/winding";

// A station that is only a point does not say how far it reaches, so it stands for the bay of ours that it is at.

const CORNERS = 12;
/** Ground that is larger than this is no bay, and a point in it does not open all of it to parking. */
const MOST_BAY_SQUARE_METRES = 5000;
const STEP = 0.001;

export function circleAround(place: LngLat, metres: number): Polygon {
  const corners = Array.from({ length: CORNERS + 1 }, (_, corner) =>
    roundPlace(travel(place, -(corner % CORNERS) * (360 / CORNERS), metres)),
  );
  return { type: "Polygon", coordinates: [corners] };
}

/** A station's point in a partition. */
export interface PlacedPoint {
  /** Those of a small circle around it. */
  faces: number[];
  /** Those within the tolerance. */
  nearFaces: number[];
}

/** What holds on each face for one vehicle. */
export interface ParkingGround {
  weAllow(face: number): boolean;
  theyNeedStation(face: number): boolean;
}

function squareMetresOfFaces(cut: Partition): number[] {
  const [x, y] = cut.arcs[0]?.points[0] ?? [0, 0];
  const perSquareDegree = (metresBetween([x, y], [x + STEP, y]) * metresBetween([x, y], [x, y + STEP])) / STEP ** 2;
  return faceSizes(cut).map((size) => (Math.abs(size) / 2) * perSquareDegree);
}

/** For each face of a bay, all the faces of that bay: connected ground where we allow parking and they need a station. */
function baysOf(cut: Partition, { weAllow, theyNeedStation }: ParkingGround): Map<number, Set<number>> {
  const neighbours = new Map<number, number[]>();
  for (const face of cut.faces.keys()) if (weAllow(face) && theyNeedStation(face)) neighbours.set(face, []);
  for (const { left, right } of cut.arcs) {
    if (!neighbours.has(left) || !neighbours.has(right)) continue;
    neighbours.get(left)?.push(right);
    neighbours.get(right)?.push(left);
  }
  const sizes = squareMetresOfFaces(cut);
  const bays = new Map<number, Set<number>>();
  for (const first of neighbours.keys()) {
    const ground = new Set([first]);
    for (const face of ground) {
      for (const next of neighbours.get(face) ?? []) ground.add(next);
      neighbours.delete(face);
    }
    const size = [...ground].reduce((sum, face) => sum + (sizes[face] ?? 0), 0);
    if (size <= MOST_BAY_SQUARE_METRES) for (const face of ground) bays.set(face, ground);
  }
  return bays;
}

/** The faces that these points stand for: the bay that each is in, else the bays near it, else its own small circle. */
export function facesOfPoints(cut: Partition, points: PlacedPoint[], ground: ParkingGround): Set<number> {
  if (points.length === 0) return new Set();
  const bays = baysOf(cut, ground);
  const allowed = (faces: number[]): number[] => faces.filter((face) => face !== OUTSIDE && ground.weAllow(face));
  return new Set(
    points.flatMap(({ faces, nearFaces }) => {
      const reached = [allowed(faces), allowed(nearFaces)].find((some) => some.length > 0);
      return reached ? reached.flatMap((face) => [...(bays.get(face) ?? [])]) : faces;
    }),
  );
}
