import type { Geometry } from "geojson";
import { lowestDimension, withGeos } from "./geos";
import { collect, partsOf } from "./parts";

// Each of these repairs its input first, and gives the stored form, or null when nothing is left.

export function unite(geometries: (Geometry | null)[]): Promise<Geometry | null> {
  const all = collect(geometries.filter((geometry) => geometry !== null));
  return withGeos((scope) => scope.stored(scope.readValid(all), lowestDimension(partsOf(all))));
}

/** Two areas that only share a border have nothing in common. */
export async function intersect(a: Geometry | null, b: Geometry | null): Promise<Geometry | null> {
  if (!a || !b) return null;
  return withGeos((scope) => {
    const common = scope.own(scope.geos.GEOSIntersection(scope.readValid(a), scope.readValid(b)));
    return scope.stored(common, lowestDimension(partsOf(collect([a, b]))));
  });
}

export async function subtract(a: Geometry | null, b: Geometry | null): Promise<Geometry | null> {
  if (!a || !b) return unite([a]);
  return withGeos((scope) => {
    const rest = scope.own(scope.geos.GEOSDifference(scope.readValid(a), scope.readValid(b)));
    return scope.stored(rest, lowestDimension(partsOf(a)));
  });
}
