import type { Geometry } from "geojson";
import { compareShapes } from "./compare";
import { boundsMeet, boundsOf } from "./measure";
import { collect, geometriesOf, shapeOf } from "./parts";
import type { Shape } from "./types";

/** Divides a whole number by some weights into whole numbers that add up to it. The largest remainders round up. */
export function apportion(total: number, weights: number[]): number[] {
  const sum = weights.reduce((all, weight) => all + weight, 0);
  const exact = weights.map((weight) => (sum > 0 ? (total * weight) / sum : total / weights.length));
  const left = total - exact.reduce((all, share) => all + Math.floor(share), 0);
  const byRemainder = exact
    .map((share, index) => ({ index, rest: share % 1 }))
    .sort((one, other) => other.rest - one.rest);
  const roundedUp = new Set(byRemainder.slice(0, left).map(({ index }) => index));
  return exact.map((share, index) => Math.floor(share) + (roundedUp.has(index) ? 1 : 0));
}

async function sharedArea(geometry: Geometry, piece: Shape): Promise<number> {
  return (await compareShapes([shapeOf([geometry])], [piece])).kept.area;
}

/** The pieces that were made of some shapes. Each gets a part of each feature's `capacity`, by the ground that it took. */
export async function withCapacitiesOf(shapes: Shape[], pieces: Shape[]): Promise<Shape[]> {
  const placed = pieces.map((piece) => ({ piece, bounds: boundsOf(collect(geometriesOf(piece))) }));
  const capacities = new Map<Shape, number>();
  for (const { geometry, properties } of shapes.flatMap(({ features }) => features)) {
    if (typeof properties?.capacity !== "number") continue;
    const own = boundsOf(geometry);
    const heirs = placed.filter(({ bounds }) => bounds && own && boundsMeet(bounds, own)).map(({ piece }) => piece);
    const weights: number[] = [];
    for (const piece of heirs) weights.push(heirs.length > 1 ? await sharedArea(geometry, piece) : 1);
    for (const [index, share] of apportion(properties.capacity, weights).entries()) {
      const piece = heirs[index] as Shape;
      capacities.set(piece, (capacities.get(piece) ?? 0) + share);
    }
  }
  return pieces.map((piece) => {
    const capacity = capacities.get(piece);
    const [first, ...others] = piece.features;
    if (capacity === undefined || !first) return piece;
    return { ...piece, features: [{ ...first, properties: { ...first.properties, capacity } }, ...others] };
  });
}
