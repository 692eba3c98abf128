import type { Geometry } from "geojson";
import { lowestDimension, withGeos } from "./geos";
import { areaOf } from "./measure";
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

/** For each of some areas, the share of it that lies in another. That one is read once, since it may be a whole city. */
export function sharesWithin(areas: (Geometry | null)[], outer: Geometry | null): Promise<number[]> {
  return withGeos((scope) => {
    if (!outer) return areas.map(() => 0);
    const { geos } = scope;
    const ground = scope.readValid(outer);
    const index = scope.prepare(ground);
    return areas.map((area) => {
      if (!area) return 0;
      const inner = scope.readValid(area);
      if (geos.GEOSPreparedCovers(index, inner) === 1) return 1;
      if (geos.GEOSPreparedIntersects(index, inner) === 0) return 0;
      const common = scope.own(geos.GEOSIntersection(inner, ground));
      return areaOf(scope.stored(common, lowestDimension(partsOf(area)))) / areaOf(area);
    });
  });
}

export async function subtract(a: Geometry | null, b: Geometry | null): Promise<Geometry | null> {
  if (!a || !b) return unite([a]);
  return withGeos((scope) => {
    const rest = scope.own(scope.geos.GEOSDifference(scope.readValid(a), scope.readValid(b)));
    return scope.stored(rest, lowestDimension(partsOf(a)));
  });
}
