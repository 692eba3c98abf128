import type { Position } from "geojson";
import type { LngLat } from "./types";

/** A piece of a horizontal line. */
export type Stretch = [left: number, right: number];

/** The pieces of the line at `y` that lie inside a polygon with these rings, from the left. */
export function stretchesWithin(rings: Position[][], y: number): Stretch[] {
  const crossings: number[] = [];
  for (const ring of rings as LngLat[][]) {
    for (let index = 0; index < ring.length; index++) {
      const [x1, y1] = ring.at(index - 1) as LngLat;
      const [x2, y2] = ring[index] as LngLat;
      if (y1 > y !== y2 > y) crossings.push(x1 + ((y - y1) / (y2 - y1)) * (x2 - x1));
    }
  }
  crossings.sort((one, other) => one - other);
  return crossings.flatMap((right, index): Stretch[] => (index % 2 ? [[crossings[index - 1] as number, right]] : []));
}

export function withoutStretch(stretches: Stretch[], [from, to]: Stretch): Stretch[] {
  return stretches
    .flatMap(([left, right]): Stretch[] => [
      [left, Math.min(right, from)],
      [Math.max(left, to), right],
    ])
    .filter(([left, right]) => left < right);
}
