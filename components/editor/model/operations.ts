import type { Geometry, LineString, Polygon } from "geojson";
import { bufferMetres } from "@/lib/geometry/buffer";
import { intersect, subtract, unite } from "@/lib/geometry/overlay";
import { collect, partsOf, polygonsOf } from "@/lib/geometry/parts";
import { repairGeometry } from "@/lib/geometry/repair";
import { simplifyMetres } from "@/lib/geometry/simplify";
import { dropSlivers } from "@/lib/geometry/slivers";
import { splitPolygon } from "@/lib/geometry/split";
import { Refusal } from "@/lib/refusal";
import { featuresOf, geometryOfPieces, type Piece, piecesOf, sumMeasures } from "./pieces";

export type Operation = (
  | { kind: "merge" | "repair" | "drop-slivers" }
  | { kind: "hole"; area: Polygon }
  | { kind: "split"; line: LineString }
  | { kind: "corridor"; line: LineString; metres: number }
  | { kind: "grow" | "shrink" | "simplify" | "buffer"; metres: number }
  | { kind: "copy" | "add" | "subtract" | "intersect" | "clip"; others: Geometry[] }
) & {
  /** The indexes of the pieces to work on, when it is not all of them. */
  only?: number[];
};

/** The pieces after an operation. Refuses one that would change nothing or leave nothing. */
export async function applyOperation(pieces: Piece[], operation: Operation): Promise<Piece[]> {
  const isChosen = (_: Piece, index: number): boolean => operation.only?.includes(index) ?? true;
  const changed = await transform(pieces.filter(isChosen), operation);
  if (changed.length === 0) throw new Refusal("bad_param", "Nothing would be left.");
  const result = [...pieces.filter((piece, index) => !isChosen(piece, index)), ...changed];
  if (operation.kind !== "repair" && fingerprint(result) === fingerprint(pieces)) {
    throw new Refusal("bad_param", "This would change nothing.");
  }
  return result;
}

function fingerprint(pieces: Piece[]): string {
  const { area, vertices } = sumMeasures(pieces.map(({ part }) => part));
  return [pieces.length, vertices, area.toFixed(2)].join();
}

async function transform(pieces: Piece[], operation: Operation): Promise<Piece[]> {
  switch (operation.kind) {
    case "repair":
      return eachFeature(pieces, repairGeometry);
    case "drop-slivers":
      return eachFeature(pieces, dropSlivers);
    case "simplify":
      return eachFeature(pieces, (geometry) => simplifyMetres(geometry, operation.metres));
    case "hole":
      return eachFeature(pieces, (geometry) => subtract(geometry, operation.area));
    case "merge":
      return merge(pieces, []);
    case "add":
      return merge(pieces, operation.others);
    case "copy":
      return [...pieces, ...operation.others.flatMap((geometry) => piecesOf(geometry))];
    case "corridor":
      return [...pieces, ...piecesOf(await bufferMetres(operation.line, operation.metres / 2))];
    case "split":
      return split(pieces, operation.line);
    case "subtract":
    case "intersect":
    case "clip": {
      const other = await unite(operation.others.flatMap(polygonsOf));
      return eachFeature(pieces, (geometry) => (operation.kind === "subtract" ? subtract : intersect)(geometry, other));
    }
    case "grow":
    case "shrink": {
      // Parts that touch are buffered as one, or shrinking would open a gap between them.
      const merged = await merge(pieces, []);
      const metres = operation.kind === "grow" ? operation.metres : -operation.metres;
      return eachFeature(merged.length < pieces.length ? merged : pieces, (geometry) => bufferMetres(geometry, metres));
    }
    case "buffer":
      return eachFeature(pieces, async (geometry) => {
        const bare = partsOf(geometry).filter((part) => part.type !== "Polygon");
        if (bare.length === 0) return geometry;
        return unite([...polygonsOf(geometry), await bufferMetres(collect(bare), operation.metres)]);
      });
  }
}

/** Keeps each feature's attributes with what becomes of it. */
async function eachFeature(
  pieces: Piece[],
  change: (geometry: Geometry) => Geometry | null | Promise<Geometry | null>,
): Promise<Piece[]> {
  const changed: Piece[][] = [];
  for (const { owner, geometry } of featuresOf(pieces)) changed.push(piecesOf(await change(geometry), owner));
  return changed.flat();
}

async function merge(pieces: Piece[], others: Geometry[]): Promise<Piece[]> {
  return piecesOf(await unite([geometryOfPieces(pieces), ...others]), pieces[0]?.owner);
}

async function split(pieces: Piece[], line: LineString): Promise<Piece[]> {
  const result: Piece[] = [];
  for (const piece of pieces) {
    const parts = piece.part.type === "Polygon" ? await splitPolygon(piece.part, line) : [];
    // Each side is a feature of its own: polygons of one feature may not share an edge.
    if (parts.length > 1)
      result.push(...parts.map((part) => ({ part, owner: { properties: piece.owner.properties } })));
    else result.push(piece);
  }
  if (result.length === pieces.length) throw new Refusal("bad_param", "The line must run right across a part.");
  return result;
}
