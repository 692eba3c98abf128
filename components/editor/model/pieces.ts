import type { Geometry } from "geojson";
import { boundsOf, countVertices, measureGeometry } from "@/lib/geometry/measure";
import { collect, joinParts, type Part, partsOf } from "@/lib/geometry/parts";
import type { Bounds, Measures, Shape, ShapeFeature } from "@/lib/geometry/types";
import { addTo } from "@/lib/group-by";
import { toMdsText } from "@/lib/mds/values";
import { remembered } from "@/lib/remembered";

/** What a feature holds besides its geometry. Pieces with the same owner object are one feature. */
export type Owner = Pick<ShapeFeature, "id" | "properties">;

/** The unit of editing: one polygon, line or point. Never changed in place, so undo steps share most of their memory. */
export interface Piece {
  part: Part;
  owner: Owner;
  /** The stretch of street that it was made from, in words. It is not saved. */
  street?: string;
}

/** A name for a zone that was made from streets. Empty for any other. */
export function nameFromStreets(pieces: Piece[]): string {
  return toMdsText([...new Set(pieces.flatMap(({ street }) => street ?? []))].join("; "));
}

export function piecesOf(geometry: Geometry | null, owner: Owner = { properties: {} }): Piece[] {
  return partsOf(geometry).map((part) => ({ part, owner }));
}

export function piecesFromShape(shape: Shape): Piece[] {
  return shape.features.flatMap(({ id, properties, geometry }) =>
    piecesOf(geometry, id === undefined ? { properties } : { id, properties }),
  );
}

export function featuresOf(pieces: Piece[]): { owner: Owner; geometry: Geometry }[] {
  const groups = new Map<Owner, Part[]>();
  for (const { owner, part } of pieces) addTo(groups, owner, part);
  return [...groups].map(([owner, parts]) => ({ owner, geometry: joinParts(parts) ?? collect([]) }));
}

export function shapeFromPieces(pieces: Piece[]): Shape {
  return {
    type: "FeatureCollection",
    features: featuresOf(pieces).map(({ owner, geometry }) => ({ type: "Feature", ...owner, geometry })),
  };
}

export function geometryOfPieces(pieces: Piece[]): Geometry {
  return collect(pieces.map(({ part }) => part));
}

export const measurePart = remembered<Part, Measures>(measureGeometry);
export const boundsOfPart = remembered((part: Part): Bounds => boundsOf(part) ?? [0, 0, 0, 0]);

export type Totals = Omit<Measures, "bounds">;

/** The vertices that the editor shows. Stored counts and limits also take in each ring's closing position. */
export function countCorners(pieces: Pick<Piece, "part">[]): number {
  const closings = (part: Part): number => (part.type === "Polygon" ? part.coordinates.length : 0);
  return pieces.reduce((sum, { part }) => sum + countVertices(part) - closings(part), 0);
}

/** Quick enough for every frame, but counts overlaps twice. */
export function sumMeasures(pieces: Pick<Piece, "part">[]): Totals {
  const totals = { area: 0, perimeter: 0, vertices: countCorners(pieces) };
  for (const { area, perimeter } of pieces.map(({ part }) => measurePart(part))) {
    totals.area += area;
    totals.perimeter += perimeter;
  }
  return totals;
}
