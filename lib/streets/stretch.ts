import type { MultiLineString, Polygon } from "geojson";
import { closeRing, isSamePlace } from "@/lib/geometry/parts";
import type { LngLat } from "@/lib/geometry/types";
import { addTo } from "@/lib/group-by";
import { type Course, keyOf, type Link, type Stop, WIDEST_MEDIAN, walkerOf } from "./course";
import { inTitleCase } from "./names";
import { edgesOf, endsOf, Nearby, Plane } from "./plane";

export interface Stretch {
  /** The centreline, with every carriageway. */
  line: MultiLineString;
  /** The ground between its carriageways. */
  medians: Polygon[];
  /** How often the street breaks off within it, as it may at a park. */
  breaks: number;
  /** For the zone, such as "M St NW from 14th St NW to 17th St NW". */
  name: string;
}

interface Way {
  links: Link[];
  line: LngLat[];
}

/** The nearest place on a way. */
interface Foot {
  place: LngLat;
  apart: number;
  station: number;
}

/** The shortest way between two stops: its links, and its vertices in order. */
function wayBetween(course: Course, from: Stop, to: Stop, plane: Plane): Way {
  const goals = new Set(to.places.map(keyOf));
  const links: Link[] = [];
  const line: LngLat[] = [];
  for (const arrival of walkerOf(course.links, plane)(from.places)) {
    if (!goals.has(keyOf(arrival.place))) continue;
    line.push(arrival.place);
    for (let step = arrival; step.came; step = step.came.from) {
      links.push(step.came.by);
      for (const place of startingAt(step.place, step.came.by.line).slice(1)) line.push(place);
    }
    break;
  }
  return { links, line };
}

function startingAt(place: LngLat, line: LngLat[]): LngLat[] {
  return isSamePlace(line[0] as LngLat, place) ? line : line.toReversed();
}

/**
 * The other carriageways of a way, which keep near it and make headway along it, each with the ground between.
 *
 *      from        to
 *   ────┿━━━━━━━━━━┿────   the way
 *   ────┿━━━━┯━━━━━┿────   beside it; the links beyond the stops, and the spur, make no headway
 *            │
 */
function besideWay({ links }: Course, way: Way, plane: Plane): { link: Link; median: Polygon }[] {
  let walked = 0;
  const legs = edgesOf(way.line).map((edge) => {
    const start = walked;
    walked += plane.metres(...edge);
    return { edge, start };
  });
  const nearby = new Nearby(plane, legs, ({ edge }) => edge);

  /** How far a place is from the way, and how far along it. Undefined if it is well away. */
  function footOf(place: LngLat): Foot | undefined {
    // At a junction on the skew, a carriageway ends some way beyond its twin.
    const reach = WIDEST_MEDIAN * Math.SQRT2;
    const feet = nearby.around([place, place], reach).map(({ edge, start }) => {
      const foot = plane.nearestOn(edge, place);
      return { place: foot, apart: plane.metres(place, foot), station: start + plane.metres(edge[0], foot) };
    });
    return feet.filter(({ apart }) => apart <= reach).sort((one, other) => one.apart - other.apart)[0];
  }

  const own = new Set(way.links);
  return links.flatMap((link) => {
    const { line, isJoin } = link;
    if (isJoin || own.has(link)) return [];
    const feet = line.flatMap((place) => footOf(place) ?? []);
    const keepsNear = feet.length === line.length && feet.some(({ apart }) => apart <= WIDEST_MEDIAN);
    if (!keepsNear) return [];
    const first = feet[0] as Foot;
    const last = feet.at(-1) as Foot;
    if (Math.abs(last.station - first.station) < plane.lengthOf(line) / 2) return [];
    const isBetween = ({ start }: { start: number }): boolean => (start - first.station) * (start - last.station) < 0;
    const passed = legs.filter(isBetween).map(({ edge }) => edge[0]);
    const back = first.station < last.station ? passed.reverse() : passed;
    return [
      { link, median: { type: "Polygon", coordinates: [closeRing([...line, last.place, ...back, first.place])] } },
    ];
  });
}

/** Joins links end to end, so that the corridor is rounded only where the street ends. */
function chained(links: Link[]): LngLat[][] {
  const touching = new Map<string, Link[]>();
  for (const link of links) for (const end of endsOf(link.line)) addTo(touching, keyOf(end), link);
  const left = new Set(links);

  function extended(line: LngLat[]): LngLat[] {
    for (;;) {
      const end = line.at(-1) as LngLat;
      const next = touching.get(keyOf(end))?.find((link) => left.has(link));
      if (!next) return line;
      left.delete(next);
      line.push(...startingAt(end, next.line).slice(1));
    }
  }

  return links.flatMap((link) => (left.delete(link) ? [extended(extended(link.line.toReversed()).reverse())] : []));
}

function centrelineOf(links: Link[], plane: Plane): Pick<Stretch, "line" | "breaks"> {
  const isBreak = ({ isJoin, line }: Link): boolean => Boolean(isJoin) && plane.lengthOf(line) > WIDEST_MEDIAN;
  const drawn = links.filter((link) => !isBreak(link));
  return { line: { type: "MultiLineString", coordinates: chained(drawn) }, breaks: links.length - drawn.length };
}

const planeOf = ({ links }: Course): Plane => new Plane(links[0]?.line[0] ?? [0, 0]);
const inZoneName = ({ name, isEnd }: Stop): string => (isEnd ? `its ${name} end` : inTitleCase(name));

/** The street between two of its stops, in either order. Undefined where none of it lies between them. */
export function stretchBetween(course: Course, from: Stop, to: Stop): Stretch | undefined {
  const plane = planeOf(course);
  const way = wayBetween(course, from, to, plane);
  if (way.links.every(({ isJoin }) => isJoin)) return undefined;
  const beside = besideWay(course, way, plane);
  return {
    ...centrelineOf([...way.links, ...beside.map(({ link }) => link)], plane),
    medians: beside.map(({ median }) => median),
    name: `${inTitleCase(course.name)} from ${inZoneName(from)} to ${inZoneName(to)}`,
  };
}

/** All of the street, with its branches. */
export function wholeStretch(course: Course): Stretch {
  const plane = planeOf(course);
  const first = course.stops[0];
  const last = course.stops.at(-1);
  const way = first && last ? wayBetween(course, first, last, plane) : { links: [], line: [] };
  const links = new Set([...course.links.filter(({ isJoin }) => !isJoin), ...way.links]);
  return {
    ...centrelineOf([...links], plane),
    medians: besideWay(course, way, plane).map(({ median }) => median),
    name: inTitleCase(course.name),
  };
}

/** What to call each stop in a list. A street that crosses more than once is numbered, in order. */
export function labelsOfStops(stops: Stop[]): string[] {
  const names = stops.map(({ name, isEnd }) => (isEnd ? `The ${name} end` : name));
  const places = new Map<string, number[]>();
  for (const [index, name] of names.entries()) addTo(places, name, index);
  return names.map((name, index) => {
    const alike = places.get(name) ?? [];
    return alike.length > 1 ? `${name} (${alike.indexOf(index) + 1} of ${alike.length})` : name;
  });
}
