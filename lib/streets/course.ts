import type { LngLat } from "@/lib/geometry/types";
import { addTo } from "@/lib/group-by";
import { endsOf, type Plane } from "./plane";

/** Lines of one name that run within this many metres of each other are carriageways of one road. */
export const WIDEST_MEDIAN = 50;

/** A run of a street from one junction to the next. Links that meet have the very same end. */
export interface Link {
  line: LngLat[];
  /** It is not in the file: it steps over a median, along a staggered junction, or from one piece to the next. */
  isJoin?: true;
}

/** Where a stretch can start or end. */
export interface Stop {
  /** The crossing street's, or for an end of the street itself its compass direction, such as "west". */
  name: string;
  isEnd?: true;
  /** One on each carriageway. */
  places: LngLat[];
}

/** One street, with all that is needed to cut a stretch from it. */
export interface Course {
  name: string;
  links: Link[];
  /** In order along the street. */
  stops: Stop[];
}

/** A place on the way, and how it was reached. */
export interface Step {
  place: LngLat;
  cost: number;
  came?: { from: Step; by: Link };
}

/** Makes a way keep to the road wherever there is one. */
const JOIN_PENALTY = 3;

export const keyOf = (place: LngLat): string => `${place[0]} ${place[1]}`;

/** Gives Dijkstra's search over a street's links: the places that can be reached from some others, nearest first. */
export function walkerOf(links: Link[], plane: Plane): (starts: LngLat[]) => Generator<Step> {
  const exits = new Map<string, { link: Link; to: LngLat; cost: number }[]>();
  for (const link of links) {
    const [first, last] = endsOf(link.line);
    const cost = plane.lengthOf(link.line) * (link.isJoin ? JOIN_PENALTY : 1);
    addTo(exits, keyOf(first), { link, to: last, cost });
    addTo(exits, keyOf(last), { link, to: first, cost });
  }

  return function* walk(starts) {
    const reached = new Set<string>();
    // A street hardly branches, so this stays too short to need a heap.
    const frontier: Step[] = starts.map((place) => ({ place, cost: 0 }));
    for (let step = frontier.pop(); step; step = frontier.pop()) {
      const key = keyOf(step.place);
      if (reached.has(key)) continue;
      reached.add(key);
      yield step;
      for (const { link, to, cost } of exits.get(key) ?? []) {
        frontier.push({ place: to, cost: step.cost + cost, came: { from: step, by: link } });
      }
      frontier.sort((one, other) => other.cost - one.cost);
    }
  };
}
