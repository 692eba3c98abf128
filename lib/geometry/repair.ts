import type { Geometry } from "geojson";
import { lowestDimension, withGeos } from "./geos";
import { normaliseGeometry } from "./normalise";
import { partsOf } from "./parts";

/** The stored form of a geometry, valid after rounding, or null when nothing is left of it. */
export async function repairGeometry(geometry: Geometry | null): Promise<Geometry | null> {
  const rounded = geometry && normaliseGeometry(geometry);
  const parts = partsOf(rounded);
  if (!rounded || parts.length === 0) return null;
  return withGeos((scope) => {
    if (scope.isValid(scope.read(rounded))) return rounded;
    return scope.stored(scope.readValid(rounded), lowestDimension(parts));
  });
}
