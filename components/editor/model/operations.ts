import type { Geometry, LineString, Polygon } from "geojson";
import { bufferMetres } from "@/lib/geometry/buffer";
import { apportion } from "@/lib/geometry/capacity-shares";
import { intersect, subtract, unite } from "@/lib/geometry/overlay";
import { collect, partsOf, polygonsOf } from "@/lib/geometry/parts";
import { repairGeometry } from "@/lib/geometry/repair";
import { simplifyMetres } from "@/lib/geometry/simplify";
import { dropSlivers } from "@/lib/geometry/slivers";
import { splitPolygon } from "@/lib/geometry/split";
import { groupBy } from "@/lib/group-by";
import { Refusal } from "@/lib/refusal";
import { corridorAlong } from "@/lib/streets/corridor";
import type { Stretch } from "@/lib/streets/stretch";
import { featuresOf, geometryOfPieces, type Owner, type Piece, piecesOf, sumMeasures } from "./pieces";

export type Operation = (
  | { kind: "merge" | "repair" | "drop-slivers" }
  | { kind: "hole"; area: Polygon }
  | { kind: "split"; line: LineString }
  | { kind: "corridor"; line: LineString; metres: number }
  | { kind: "street"; stretch: Stretch | null; metres: number }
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
  const { area, vertices } = sumMeasures(pieces);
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
    case "street": {
      const corridor = operation.stretch && (await corridorAlong(operation.stretch, operation.metres));
      return [...pieces, ...piecesOf(corridor).map((piece) => ({ ...piece, street: operation.stretch?.name }))];
    }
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

function capacityOfOwner({ properties }: Owner): number | undefined {
  return typeof properties?.capacity === "number" ? properties.capacity : undefined;
}

const holding = (owner: Owner, capacity: number): Owner => ({
  ...owner,
  properties: { ...owner.properties, capacity },
});

/** The whole has the first feature's attributes, and holds as many vehicles as all of them did. */
async function merge(pieces: Piece[], others: Geometry[]): Promise<Piece[]> {
  const [first, ...rest] = new Set(pieces.map(({ owner }) => owner));
  const more = rest.reduce((sum, owner) => sum + (capacityOfOwner(owner) ?? 0), 0);
  const owner = first && more > 0 ? holding(first, (capacityOfOwner(first) ?? 0) + more) : first;
  return piecesOf(await unite([geometryOfPieces(pieces), ...others]), owner);
}

async function split(pieces: Piece[], line: LineString): Promise<Piece[]> {
  const result: Piece[] = [];
  const formerOwners = new Map<Piece, Owner>();
  for (const piece of pieces) {
    const parts = piece.part.type === "Polygon" ? await splitPolygon(piece.part, line) : [];
    // Each side is a feature of its own: polygons of one feature may not share an edge.
    const sides =
      parts.length > 1 ? parts.map((part) => ({ part, owner: { properties: piece.owner.properties } })) : [piece];
    for (const side of sides) formerOwners.set(side, piece.owner);
    result.push(...sides);
  }
  if (result.length === pieces.length) throw new Refusal("bad_param", "The line must run right across a part.");
  return withSharedCapacities(result, formerOwners);
}

/** The features that were cut from one share its capacity, by their areas. */
function withSharedCapacities(pieces: Piece[], formerOwners: Map<Piece, Owner>): Piece[] {
  const renewed = new Map<Owner, Owner>();
  for (const [former, own] of groupBy(pieces, (piece) => formerOwners.get(piece) as Owner)) {
    const capacity = capacityOfOwner(former);
    const heirs = [...groupBy(own, ({ owner }) => owner)];
    if (capacity === undefined || heirs.length === 1) continue;
    const areas = heirs.map(([, parts]) => sumMeasures(parts).area);
    const shares = apportion(capacity, areas);
    for (const [index, [owner]] of heirs.entries()) renewed.set(owner, holding(owner, shares[index] ?? 0));
  }
  return pieces.map((piece) =>
    renewed.has(piece.owner) ? { ...piece, owner: renewed.get(piece.owner) as Owner } : piece,
  );
}
