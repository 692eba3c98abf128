import type { Bounds } from "./types";

/** The smallest box that holds all of these. Null if there are none. */
export function boundsAround(boxes: (Bounds | null | undefined)[]): Bounds | null {
  let around: Bounds | null = null;
  for (const box of boxes) {
    if (!box) continue;
    const [west, south, east, north]: Bounds = around ?? box;
    around = [Math.min(west, box[0]), Math.min(south, box[1]), Math.max(east, box[2]), Math.max(north, box[3])];
  }
  return around;
}
