import type { MultiPolygon } from "geojson";
import { addTo } from "@/lib/group-by";
import { type Arc, type Partition, sweptArea } from "./partition";
import { isSamePlace } from "./parts";
import type { LngLat } from "./types";

/** A ring as numbers of arcs, as in TopoJSON: `~n` is arc `n` backwards. */
type ArcRing = number[];

/** Polygons, each its outer ring and then its holes, wound as RFC 7946 asks. */
export type ArcPolygons = ArcRing[][];

function arcOf(arcs: Arc[], number: number): Arc {
  return arcs[number < 0 ? ~number : number] as Arc;
}

/** Gives each face the number of one face of its piece: the neighbours that share its label, and theirs. */
function piecesOf<Label>(arcs: Arc[], labels: (Label | undefined)[]): (face: number) => number {
  const parents = labels.map((_, face) => face);
  const pieceOf = (face: number): number => {
    let root = face;
    while (parents[root] !== root) {
      parents[root] = parents[parents[root] as number] as number;
      root = parents[root] as number;
    }
    return root;
  };
  for (const { left, right } of arcs) {
    if (labels[left] !== undefined && labels[left] === labels[right]) parents[pieceOf(left)] = pieceOf(right);
  }
  return pieceOf;
}

/** Joins the arcs around one piece. A ring ends where it first meets itself, since a valid one never touches itself. */
function ringsOf(arcs: Arc[], border: number[]): ArcRing[] {
  const isClosed = ({ points }: Arc): boolean => isSamePlace(points[0] as LngLat, points.at(-1) as LngLat);
  const startOf = (number: number): string => String(arcOf(arcs, number).points.at(number < 0 ? -1 : 0));
  const rings: ArcRing[] = [];
  const leaving = new Map<string, number[]>();
  for (const number of border) {
    if (isClosed(arcOf(arcs, number))) rings.push([number]);
    else addTo(leaving, startOf(number), number);
  }
  for (const [first, unused] of leaving) {
    const path: number[] = [];
    const passed = new Map([[first, 0]]);
    for (let number = unused.pop(); number !== undefined; ) {
      path.push(number);
      const junction = startOf(~number);
      const ring = path.splice(passed.get(junction) ?? path.length);
      for (const used of ring) passed.delete(startOf(used));
      if (ring.length > 0) rings.push(ring);
      passed.set(junction, path.length);
      number = leaving.get(junction)?.pop();
    }
  }
  return rings;
}

/** Of a piece's rings, only the outer one runs counter-clockwise. */
function outerFirst(arcs: Arc[], rings: ArcRing[]): ArcRing[] {
  const isOuter = (ring: ArcRing): boolean => {
    const origin = arcOf(arcs, ring[0] as number).points[0] as LngLat;
    const swept = (number: number): number => (number < 0 ? -1 : 1) * sweptArea(arcOf(arcs, number).points, origin);
    return ring.reduce((sum, number) => sum + swept(number), 0) > 0;
  };
  const outer = rings.length > 1 && rings.find(isOuter);
  return outer ? [outer, ...rings.filter((ring) => ring !== outer)] : rings;
}

/** Joins the faces that have the very same label. `labels` has one for each face, or undefined to leave it out. */
export function dissolve<Label>({ arcs }: Partition, labels: (Label | undefined)[]): Map<Label, ArcPolygons> {
  const pieceOf = piecesOf(arcs, labels);
  const borders = new Map<number, number[]>();
  const addBorder = (face: number, number: number): void => {
    if (labels[face] !== undefined) addTo(borders, pieceOf(face), number);
  };
  arcs.forEach(({ left, right }, number) => {
    if (labels[left] === labels[right]) return;
    addBorder(left, number);
    addBorder(right, ~number);
  });
  const areas = new Map<Label, ArcPolygons>();
  for (const [piece, border] of borders) addTo(areas, labels[piece] as Label, outerFirst(arcs, ringsOf(arcs, border)));
  return areas;
}

export function geometryOf({ arcs }: Partition, polygons: ArcPolygons): MultiPolygon {
  const pathOf = (number: number): LngLat[] => {
    const { points } = arcOf(arcs, number);
    return number < 0 ? points.toReversed() : points;
  };
  // Each arc starts where the last one ended.
  const positionsOf = ([first = 0, ...rest]: ArcRing): LngLat[] =>
    pathOf(first).concat(rest.flatMap((number) => pathOf(number).slice(1)));
  return { type: "MultiPolygon", coordinates: polygons.map((rings) => rings.map(positionsOf)) };
}
