import { isSamePlace } from "@/lib/geometry/parts";
import type { LngLat } from "@/lib/geometry/types";
import { addTo, groupBy } from "@/lib/group-by";
import { keyOf, type Link, type Stop, WIDEST_MEDIAN, walkerOf } from "./course";
import { lineWithCuts, type MetLines, type Segment } from "./meetings";
import { crossingOf, type Edge, edgesOf, endsOf, Nearby, type Plane } from "./plane";

/** A line that runs on for fewer metres than this past a crossing ends at that crossing. */
const LONGEST_OVERSHOOT = 15;
/** Places that are fewer metres apart than this are on one carriageway. */
const NARROWEST_MEDIAN = 4;
const BEARINGS = ["north", "east", "south", "west"];

/** Sorts items into groups, each of which hangs together by steps no longer than a median is wide. */
function clustersOf<Item extends { place: LngLat }>(items: Item[], plane: Plane): Item[][] {
  if (items.length === 1) return [items];
  const nearby = new Nearby(plane, items, ({ place }) => [place, place]);
  const left = new Set(items);
  return items.flatMap((first) => {
    if (!left.delete(first)) return [];
    const cluster = [first];
    for (const { place } of cluster) {
      for (const other of nearby.around([place, place], WIDEST_MEDIAN)) {
        if (plane.metres(place, other.place) <= WIDEST_MEDIAN && left.delete(other)) cluster.push(other);
      }
    }
    return [cluster];
  });
}

const placesOf = (cluster: { place: LngLat }[]): LngLat[] => cluster.map(({ place }) => place);

/** One stop for each time that another street crosses, however many carriageways either has. */
function crossingsOf({ meetings }: MetLines, plane: Plane): Stop[] {
  const byName = groupBy(meetings, (meeting) => meeting.other);
  return [...byName].flatMap(([name, all]) => clustersOf(all, plane).map((one) => ({ name, places: placesOf(one) })));
}

/** Where the street ends and no other is there to name the place. */
function deadEndsOf({ lines, meetings }: MetLines, plane: Plane): Stop[] {
  const neighbours = new Map<string, LngLat[]>();
  for (const [from, to] of lines.flatMap(edgesOf)) {
    addTo(neighbours, keyOf(from), to);
    addTo(neighbours, keyOf(to), from);
  }
  const crossings = new Nearby(plane, meetings, ({ place }) => [place, place]);
  const ends = lines.flatMap(endsOf).flatMap((place) => {
    const [before, ...others] = neighbours.get(keyOf(place)) as [LngLat, ...LngLat[]];
    const goesOn = others.some((other) => !isSamePlace(other, before));
    if (goesOn || crossings.nearest(place, LONGEST_OVERSHOOT, () => true)) return [];
    const [eastward, northward] = plane.offset([before, place]);
    return [{ place, bearing: BEARINGS.at(Math.round(Math.atan2(eastward, northward) / (Math.PI / 2))) as string }];
  });
  return clustersOf(ends, plane).flatMap((cluster): Stop[] => {
    const name = cluster[0]?.bearing as string;
    // Ends that face each other are a small break in the street, which a stretch steps over.
    const opposite = BEARINGS.at(BEARINGS.indexOf(name) - 2);
    const isBreak = cluster.some(({ bearing }) => bearing === opposite);
    return isBreak ? [] : [{ name, isEnd: true, places: placesOf(cluster) }];
  });
}

/** A side street meets only one carriageway. Its stop gets the places straight across, on the others. */
function carryAcross(stop: Stop, nearby: Nearby<Segment>, plane: Plane): void {
  const [place] = stop.places as [LngLat];
  const isApart = (other: LngLat): boolean => plane.metres(place, other) >= NARROWEST_MEDIAN;
  const own = nearby.around([place, place], 0).find(({ edge }) => edge.some((end) => isSamePlace(end, place)));
  if (!own) return;
  const [eastward, northward] = headingOf(own.edge, plane);
  const sideways = (metres: number): LngLat => plane.moved(place, northward * metres, -eastward * metres);
  const across: Edge = [sideways(-WIDEST_MEDIAN), sideways(WIDEST_MEDIAN)];
  const offsetOf = (other: LngLat): number => {
    const [x, y] = plane.offset([place, other]);
    return x * northward - y * eastward;
  };
  for (const segment of nearby.around(across, 0)) {
    const [x, y] = headingOf(segment.edge, plane);
    const isParallel = Math.abs(x * eastward + y * northward) > Math.SQRT1_2;
    const facing = isParallel && crossingOf(segment.edge, across);
    if (!facing || !isApart(facing)) continue;
    const isMetAlready = stop.places.some((other) => Math.abs(offsetOf(other) - offsetOf(facing)) < NARROWEST_MEDIAN);
    if (isMetAlready) continue;
    segment.cuts.push(facing);
    stop.places.push(facing);
  }
}

function headingOf(edge: Edge, plane: Plane): [number, number] {
  const [eastward, northward] = plane.offset(edge);
  const length = Math.hypot(eastward, northward);
  return [eastward / length, northward / length];
}

/** A street's stops, in no order, and its lines with a vertex at each of their places. */
export function findStops(street: MetLines, plane: Plane): { stops: Stop[]; lines: LngLat[][] } {
  const stops = [...crossingsOf(street, plane), ...deadEndsOf(street, plane)];
  const lines = street.lines.map((line) => edgesOf(line).map((edge): Segment => ({ edge, cuts: [] })));
  const nearby = new Nearby(plane, lines.flat(), ({ edge }) => edge);
  for (const stop of stops) carryAcross(stop, nearby, plane);
  return { stops, lines: lines.map((segments) => lineWithCuts(segments, plane)) };
}

/** Puts stops in order along their street: from its west end, or its south end if it runs north. */
export function inOrderAlong(stops: Stop[], links: Link[], plane: Plane): Stop[] {
  const [any] = stops;
  if (!any) return [];
  const walk = walkerOf(links, plane);
  const stopsAt = new Map<string, Stop[]>();
  for (const stop of stops) for (const place of stop.places) addTo(stopsAt, keyOf(place), stop);
  function* outwardFrom({ places }: Stop): Generator<Stop> {
    for (const { place } of walk(places)) yield* stopsAt.get(keyOf(place)) ?? [];
  }

  const oneEnd = [...new Set(outwardFrom(any))].at(-1) as Stop;
  const otherEnd = [...new Set(outwardFrom(oneEnd))].at(-1) as Stop;
  const [eastward, northward] = plane.offset([placeOf(oneEnd), placeOf(otherEnd)]);
  const start = (Math.abs(eastward) > Math.abs(northward) ? eastward : northward) > 0 ? oneEnd : otherEnd;
  const byDistance = [...new Set(outwardFrom(start))];

  // By distance, a ring or a fork would list its two sides by turns. Going on to the nearest takes one side at a time.
  const byNearest = new Set([start]);
  for (const stop of byNearest) {
    for (const next of outwardFrom(stop)) {
      if (byNearest.has(next)) continue;
      byNearest.add(next);
      break;
    }
  }
  const lengthOf = (order: Stop[]): number => plane.lengthOf(order.map(placeOf));
  const jumpsAbout = lengthOf(byDistance) > 1.3 * lengthOf([...byNearest]);
  return jumpsAbout ? [...byNearest] : byDistance;
}

const placeOf = ({ places }: Stop): LngLat => places[0] as LngLat;
