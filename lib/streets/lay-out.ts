import { isSamePlace } from "@/lib/geometry/parts";
import type { LngLat } from "@/lib/geometry/types";
import { groupBy } from "@/lib/group-by";
import { type Course, keyOf, type Link, type Stop } from "./course";
import type { MetLines } from "./meetings";
import { endsOf, Nearby, type Plane } from "./plane";
import { findStops, inOrderAlong } from "./stops";

/** Pieces of one name that are more metres apart than this are different streets, as two towns' Main Streets are. */
const LONGEST_BREAK = 2000;

/** Splits lines at their stops and wherever they meet each other. */
function linksOf(lines: LngLat[][], stops: Stop[]): Link[] {
  const junctions = new Set(stops.flatMap(({ places }) => places.map(keyOf)));
  const seen = new Set<string>();
  for (const key of lines.flat().map(keyOf)) (seen.has(key) ? junctions : seen).add(key);
  return lines.flatMap((line) => {
    const links: Link[] = [];
    let start = 0;
    for (let end = 1; end < line.length; end++) {
      if (end < line.length - 1 && !junctions.has(keyOf(line[end] as LngLat))) continue;
      links.push({ line: line.slice(start, end + 1) });
      start = end;
    }
    return links;
  });
}

/** Ties each place of a stop to the nearest before it, so that a way can change carriageway or follow a stagger. */
function joinsWithin({ places }: Stop, plane: Plane): Link[] {
  return places.slice(1).flatMap((place, index): Link[] => {
    const nearest = places
      .slice(0, index + 1)
      .reduce((best, other) => (plane.metres(place, other) < plane.metres(place, best) ? other : best));
    return isSamePlace(nearest, place) ? [] : [{ line: [nearest, place], isJoin: true }];
  });
}

/** Which places are connected by the links that it has been given: a disjoint-set forest. */
class Pieces {
  private parents = new Map<string, string>();

  of(place: LngLat): string {
    const passed: string[] = [];
    let key = keyOf(place);
    for (let parent = this.parents.get(key); parent; parent = this.parents.get(key)) {
      passed.push(key);
      key = parent;
    }
    for (const each of passed) this.parents.set(each, key);
    return key;
  }

  /** False if its ends were connected already. */
  connect({ line }: Link): boolean {
    const [one, other] = endsOf(line).map((end) => this.of(end)) as [string, string];
    if (one !== other) this.parents.set(other, one);
    return one !== other;
  }
}

/** Joins each piece to the nearest other, until none is within reach of another: Borůvka's spanning forest. */
function joinsBetween(links: Link[], pieces: Pieces, plane: Plane): Link[] {
  const ends = links.flatMap(({ line }) => endsOf(line)).map((place) => ({ place, piece: "" }));
  const nearby = new Nearby(plane, ends, ({ place }) => [place, place]);
  const joins: Link[] = [];
  for (;;) {
    for (const end of ends) end.piece = pieces.of(end.place);
    if (ends.every(({ piece }) => piece === ends[0]?.piece)) return joins;
    const shortest = new Map<string, { link: Link; metres: number }>();
    for (const { place, piece } of ends) {
      const other = nearby.nearest(place, shortest.get(piece)?.metres ?? LONGEST_BREAK, (end) => end.piece !== piece);
      if (!other) continue;
      const link: Link = { line: [place, other.place], isJoin: true };
      shortest.set(piece, { link, metres: plane.metres(place, other.place) });
    }
    if (shortest.size === 0) return joins;
    for (const { link } of shortest.values()) if (pieces.connect(link)) joins.push(link);
  }
}

/** The distinct streets that the lines of one name make, the largest first. */
export function layOut(street: MetLines, plane: Plane): Course[] {
  const { stops, lines } = findStops(street, plane);
  const connected = [...linksOf(lines, stops), ...stops.flatMap((stop) => joinsWithin(stop, plane))];
  const pieces = new Pieces();
  for (const link of connected) pieces.connect(link);
  const joins = joinsBetween(connected, pieces, plane);

  const linksByPiece = groupBy([...connected, ...joins], (link) => pieces.of(link.line[0] as LngLat));
  const stopsByPiece = groupBy(stops, (stop) => pieces.of(stop.places[0] as LngLat));
  return [...linksByPiece]
    .map(([piece, links]) => ({
      name: street.name,
      links,
      stops: inOrderAlong(stopsByPiece.get(piece) ?? [], links, plane),
    }))
    .sort((one, other) => other.links.length - one.links.length);
}
