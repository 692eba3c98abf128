// A geometry as one frame shows it: without what lies outside, or is too fine to see.

import type { Geometry } from "geojson";
import { boundsOf, centreOf } from "@/lib/geometry/measure";
import { thinPath } from "@/lib/geometry/outline";
import { type Part, partsOf, pathsOf } from "@/lib/geometry/parts";
import { type Stretch, stretchesWithin, withoutStretch } from "@/lib/geometry/scan-line";
import type { Bounds } from "@/lib/geometry/types";
import { remembered } from "@/lib/remembered";
import { type Box, boxesMeet, boxOf, type Frame, inFrame, inWorld, type Point, sideOf } from "./frame";

/** A part that is smaller than this is drawn as a dot. */
const LEAST_SIDE = 5;
const TOLERANCE = 0.35;
/** So that the stroke of a path that was cut stays out of sight. */
const BLEED = 8;
const SCAN_LINES = 9;

interface WorldPart {
  type: Part["type"];
  bounds: Bounds;
  paths: Point[][];
}

export interface TracedPart {
  kind: "area" | "line" | "dot";
  box: Box;
  /** A dot has one path of one point. */
  paths: Point[][];
}

/** A boundary of many thousand vertices lies behind every map of a book, and is projected once. */
const worldParts = remembered((geometry: Geometry): WorldPart[] =>
  partsOf(geometry).map((part) => ({
    type: part.type,
    bounds: boundsOf(part) as Bounds,
    paths: pathsOf(part).map((path) => path.map(inWorld)),
  })),
);

function visiblePath(frame: Frame, path: Point[]): Point[] {
  const sidesBeyond = ([x, y]: Point): number =>
    Number(x < -BLEED) |
    (Number(x > frame.width + BLEED) << 1) |
    (Number(y < -BLEED) << 2) |
    (Number(y > frame.height + BLEED) << 3);
  const kept: Point[] = [];
  for (const place of path) {
    const point = inFrame(frame, place);
    const last = kept.at(-1);
    const beforeLast = kept.at(-2);
    if (last && beforeLast) {
      // Of three points beyond one side of the frame, the middle one changes nothing within it.
      const isUnseen = (sidesBeyond(beforeLast) & sidesBeyond(last) & sidesBeyond(point)) !== 0;
      const isTooFine = Math.abs(last[0] - beforeLast[0]) + Math.abs(last[1] - beforeLast[1]) < TOLERANCE;
      if (isUnseen || isTooFine) kept.pop();
    }
    kept.push(point);
  }
  return thinPath(kept, TOLERANCE) as Point[];
}

export function trace(frame: Frame, geometry: Geometry): TracedPart[] {
  return worldParts(geometry).flatMap(({ type, bounds, paths }): TracedPart[] => {
    const box = boxOf(frame, bounds);
    if (!boxesMeet(box, [0, 0, frame.width, frame.height])) return [];
    if (sideOf(box) < LEAST_SIDE) return [{ kind: "dot", box, paths: [[centreOf(box)]] }];
    return [{ kind: type === "Polygon" ? "area" : "line", box, paths: paths.map((path) => visiblePath(frame, path)) }];
  });
}

/** A point of a part, and how much room a label has across it. */
interface Anchor {
  at: Point;
  room: number;
}

/** The middle of the widest stretch of an area that lies in the frame and under none of some others. */
function widestPlace(frame: Frame, part: TracedPart, covers: TracedPart[]): Anchor | undefined {
  const top = Math.max(part.box[1], 0);
  const height = Math.min(part.box[3], frame.height) - top;
  let best: (Anchor & { worth: number }) | undefined;
  for (let line = 1; line <= SCAN_LINES; line++) {
    const share = line / (SCAN_LINES + 1);
    const y = top + height * share;
    const hidden: Stretch[] = [
      [-Infinity, 0],
      [frame.width, Infinity],
      ...covers.flatMap((cover) => stretchesWithin(cover.paths, y)),
    ];
    for (const [left, right] of hidden.reduce(withoutStretch, stretchesWithin(part.paths, y))) {
      // Of two lines that are as wide, the one nearer the middle is better.
      const worth = (right - left) * (1 - Math.abs(share - 0.5));
      if (worth > (best?.worth ?? 0)) best = { at: [(left + right) / 2, y], room: right - left, worth };
    }
  }
  return best;
}

/** Where a part's label belongs: if it can be, not on the smaller areas that cover it. Undefined if it is out of sight. */
export function anchorOf(frame: Frame, part: TracedPart, covers: TracedPart[]): Anchor | undefined {
  const inside = part.kind === "area" && (widestPlace(frame, part, covers) ?? widestPlace(frame, part, []));
  if (inside) return inside;
  // A street may be so narrow that its area is thinned to a line.
  const seen = (part.paths[0] ?? []).filter(([x, y]) => x >= 0 && y >= 0 && x <= frame.width && y <= frame.height);
  const at = seen[seen.length >> 1];
  return at && { at, room: 0 };
}

export function pathData({ kind, paths }: Pick<TracedPart, "kind" | "paths">): string {
  const written = ([x, y]: Point): string => `${Math.round(x * 10) / 10} ${Math.round(y * 10) / 10}`;
  // A round cap makes a dot of a line with no length.
  const ending = { area: "Z", line: "", dot: "h0" }[kind];
  return paths.map((path) => (path.length > 0 ? `M${path.map(written).join(" ")}${ending}` : "")).join("");
}
