import { faceFinder } from "@/lib/geometry/find-faces";
import { nearbyOrder } from "@/lib/geometry/nearby-order";
import { borderFinder, type NearestPlace } from "@/lib/geometry/nearest-border";
import { OUTSIDE, type Partition } from "@/lib/geometry/partition";
import type { LngLat } from "@/lib/geometry/types";
import { addTo } from "@/lib/group-by";
import type { TimeZone } from "@/lib/words/time-zones";
import type { Scheduled } from "./in-force";
import { resultsByFace } from "./rule-map";
import { type Circumstances, type Situation, situationFinder } from "./situations";
import { type Verdict, verdictOf } from "./verdict";

/** Where a vehicle was, and when. */
export interface Position extends Circumstances {
  place: LngLat;
}

export interface Checked<Policy> {
  /** Positions that fare alike share it. Its policies are cut down to the rules that reach the place and hour. */
  verdict: Verdict<Policy>;
  /** The zones of the cut that cover it. A place on a border is inside. */
  zoneIds: string[];
  /** The nearest ground where the answer differs. Null if it is the same everywhere. */
  edge: NearestPlace | null;
}

/** What must differ for ground to lie beyond an edge. */
const EDGES = {
  answer: ({ mayRide, mayPark, speedLimit = -1 }) => 4 * speedLimit + 2 * Number(mayRide) + Number(mayPark),
  parking: ({ mayPark }) => Number(mayPark),
} satisfies Record<string, (verdict: Verdict<unknown>) => number>;

/** The faces of a cut, then the ground outside them all, then each piece of border on which a position lies. */
interface Grounds {
  zoneIds: string[][];
  /** For a piece of border, the faces that meet there. */
  meeting: Map<number, number[]>;
  /** The number of each position's ground. */
  ofPosition: Int32Array;
}

function locate(cut: Partition, places: LngLat[]): Grounds {
  const zoneIds = [...cut.faces, []];
  const meeting = new Map<number, number[]>();
  const borders = new Map<string, number>();
  const borderOf = (faces: number[]): number => {
    const known = borders.get(faces.join());
    if (known !== undefined) return known;
    const number = zoneIds.push([...new Set(faces.flatMap((face) => cut.faces[face] ?? []))]) - 1;
    borders.set(faces.join(), number);
    meeting.set(number, faces);
    return number;
  };
  const facesAt = faceFinder(cut);
  const ofPosition = new Int32Array(places.length);
  for (let index = 0; index < places.length; index++) {
    const found = facesAt(places[index] as LngLat);
    if (typeof found === "number") ofPosition[index] = found === OUTSIDE ? cut.faces.length : found;
    else ofPosition[index] = borderOf(found);
  }
  return { zoneIds, meeting, ofPosition };
}

/**
 * What each vehicle may do where and when it was, in the order given. `policies` may be of any date and provider, and
 * `cut` runs along all their zones. The rule map is worked out once for all the positions that the same rules bind.
 */
export function checkPositions<Policy extends Scheduled>(
  cut: Partition,
  policies: Policy[],
  timeZone: TimeZone,
  positions: Position[],
  edgeOf: keyof typeof EDGES = "answer",
): Checked<Policy>[] {
  const situations = positions.map(situationFinder(policies, timeZone));
  const given = positions.map(({ place }) => place);
  const order = nearbyOrder(given);
  // From here on a position goes by its turn in that order, and its place is copied to lie beside its neighbours'.
  const places: LngLat[] = [];
  const groups = new Map<Situation<Policy>, number[]>();
  for (let turn = 0; turn < order.length; turn++) {
    const index = order[turn] as number;
    const place = given[index] as LngLat;
    const situation = situations[index] as Situation<Policy>;
    places.push([place[0], place[1]]);
    addTo(groups, situation, turn);
  }

  const grounds = locate(cut, places);
  const checked = new Array<Checked<Policy>>(positions.length);
  for (const [{ policies: binding, vehicles }, turns] of groups) {
    const verdicts = resultsByFace({ ...cut, faces: grounds.zoneIds }, binding, (here) => verdictOf(here, vehicles));
    const answers = verdicts.map(EDGES[edgeOf]);
    const answerOf = (face: number): number | undefined => answers[face === OUTSIDE ? cut.faces.length : face];
    // On the way from any place, the first border with different answers on its two sides leads to another answer.
    const nearestEdge = borderFinder(cut, ({ left, right }) => answerOf(left) !== answerOf(right));
    for (const turn of turns) {
      const place = places[turn] as LngLat;
      const ground = grounds.ofPosition[turn] as number;
      const isOnEdge = grounds.meeting.get(ground)?.some((face) => answerOf(face) !== answers[ground]);
      checked[order[turn] as number] = {
        verdict: verdicts[ground] as Verdict<Policy>,
        zoneIds: grounds.zoneIds[ground] as string[],
        edge: isOnEdge ? { metres: 0, place } : nearestEdge(place),
      };
    }
  }
  return checked;
}
