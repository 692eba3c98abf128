import { simplify } from "@turf/simplify";
import type { Geometry, LineString, Position } from "geojson";
import { boundsOf, countVertices } from "./measure";
import { closeRing, collect, geometriesOf, joinParts, mapPositions, type Part, partsOf } from "./parts";
import type { Shape } from "./types";

const VERTEX_BUDGET = 240;
const VERTICES_PER_PART = 8;
const MOST_PARTS = 1000;
const FINEST_SHARE = 1 / 500;
const MOST_ROUNDS = 8;

/** One small geometry that looks like the shape on a list or an overview map. Not valid enough to compute with. */
export function outlineOf(shape: Shape): Geometry | null {
  let parts = partsOf(collect(geometriesOf(shape)));
  if (parts.length > MOST_PARTS) {
    parts = parts
      .map((part) => ({ part, span: spanOf(part) }))
      .sort((a, b) => b.span - a.span)
      .slice(0, MOST_PARTS)
      .map(({ part }) => part);
  }
  const budget = VERTEX_BUDGET + parts.length * VERTICES_PER_PART;
  parts = parts.map((part) => mapPositions(part, ([x, y]) => [Math.round(x * 1e6) / 1e6, Math.round(y * 1e6) / 1e6]));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    parts = parts.map((part) => thinPart(part, spanOf(part) * FINEST_SHARE * 2 ** round));
    if (countVertices(collect(parts)) <= budget) break;
  }
  return joinParts(parts);
}

function spanOf(geometry: Geometry): number {
  const [west, south, east, north] = boundsOf(geometry) ?? [0, 0, 0, 0];
  return Math.hypot(east - west, north - south);
}

function thinPart(part: Part, tolerance: number): Part {
  if (part.type === "Point") return part;
  if (part.type === "LineString") return { type: part.type, coordinates: thinPath(part.coordinates, tolerance) };
  const [outer = [], ...holes] = part.coordinates.map((ring) => thinPath(closeRing(ring), tolerance));
  const visible = holes.filter(
    (ring) => ring.length >= 4 && spanOf({ type: "LineString", coordinates: ring }) > 2 * tolerance,
  );
  return { type: part.type, coordinates: [closeRing(outer), ...visible] };
}

// As a line, because Turf throws on a polygon whose ring is degenerate.
export function thinPath(coordinates: Position[], tolerance: number): Position[] {
  if (coordinates.length <= 5 || tolerance === 0) return coordinates.slice(0, 5);
  return simplify<LineString>({ type: "LineString", coordinates }, { tolerance }).coordinates;
}
