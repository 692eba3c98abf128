import Flatbush from "flatbush";
import { scaleAt } from "@/lib/geometry/measure";
import type { LngLat } from "@/lib/geometry/types";
import { roundPlace } from "@/lib/geometry/winding";

export type Edge = [from: LngLat, to: LngLat];

export function edgesOf(line: LngLat[]): Edge[] {
  return line.slice(1).map((to, index) => [line[index] as LngLat, to]);
}

export function endsOf(line: LngLat[]): Edge {
  return [line[0], line.at(-1)] as Edge;
}

/** The place that lies a share of the way along an edge. */
function along([from, to]: Edge, share: number): LngLat {
  return roundPlace([from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share]);
}

/** Where two edges that are not parallel cross. */
export function crossingOf(edge: Edge, [c, d]: Edge): LngLat | undefined {
  const [a, b] = edge;
  const turn = (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0]);
  const share = ((c[0] - a[0]) * (d[1] - c[1]) - (c[1] - a[1]) * (d[0] - c[0])) / turn;
  const otherShare = ((c[0] - a[0]) * (b[1] - a[1]) - (c[1] - a[1]) * (b[0] - a[0])) / turn;
  const isOnBoth = share >= 0 && share <= 1 && otherShare >= 0 && otherShare <= 1;
  return isOnBoth ? along(edge, share) : undefined;
}

/** Metres on flat ground near a place. Over a city that is within 1%, and far quicker than geodesics. */
export class Plane {
  private east: number;
  private north: number;

  constructor([, latitude]: LngLat) {
    [this.east, this.north] = scaleAt(latitude);
  }

  /** Metres eastward and northward. */
  offset([from, to]: Edge): [number, number] {
    return [(to[0] - from[0]) * this.east, (to[1] - from[1]) * this.north];
  }

  moved(place: LngLat, eastward: number, northward: number): LngLat {
    return [place[0] + eastward / this.east, place[1] + northward / this.north];
  }

  metres(from: LngLat, to: LngLat): number {
    return Math.hypot(...this.offset([from, to]));
  }

  lengthOf(line: LngLat[]): number {
    return edgesOf(line).reduce((sum, edge) => sum + this.metres(...edge), 0);
  }

  nearestOn(edge: Edge, place: LngLat): LngLat {
    const [dx, dy] = this.offset(edge);
    const [x, y] = this.offset([edge[0], place]);
    return along(edge, Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy) || 0)));
  }

  /** The box around an edge, grown by some metres. */
  box([from, to]: Edge, margin = 0): [number, number, number, number] {
    return [
      Math.min(from[0], to[0]) * this.east - margin,
      Math.min(from[1], to[1]) * this.north - margin,
      Math.max(from[0], to[0]) * this.east + margin,
      Math.max(from[1], to[1]) * this.north + margin,
    ];
  }
}

/** Finds the things that lie near a place or an edge. A thing at one place gives that place as both its ends. */
export class Nearby<Item> {
  private index?: Flatbush;

  constructor(
    private plane: Plane,
    private items: Item[],
    edgeOf: (item: Item) => Edge,
  ) {
    if (items.length === 0) return;
    this.index = new Flatbush(items.length);
    for (const item of items) this.index.add(...plane.box(edgeOf(item)));
    this.index.finish();
  }

  /** By boxes, so some are farther away. */
  around(edge: Edge, metres: number): Item[] {
    return this.index?.search(...this.plane.box(edge, metres)).map((at) => this.items[at] as Item) ?? [];
  }

  nearest(place: LngLat, metres: number, isWanted: (item: Item) => boolean): Item | undefined {
    const [x, y] = this.plane.box([place, place]);
    const [at] = this.index?.neighbors(x, y, 1, metres, (index) => isWanted(this.items[index] as Item)) ?? [];
    return at === undefined ? undefined : this.items[at];
  }
}
