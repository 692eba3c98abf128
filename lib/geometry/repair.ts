import type { Geometry, Position } from "geojson";
import { type GeosScope, type Handle, lowestDimension, withGeos } from "./geos";
import { areaOf } from "./measure";
import { nestRings } from "./nest-rings";
import { normaliseGeometry } from "./normalise";
import { collect, joinParts, partsOf, polygonsOf } from "./parts";

/** The stored form of a geometry, valid after rounding, or null when nothing is left of it. */
export async function repairGeometry(geometry: Geometry | null): Promise<Geometry | null> {
  const rounded = geometry && normaliseGeometry(geometry);
  const parts = partsOf(rounded);
  if (!rounded || parts.length === 0) return null;
  return withGeos((scope) => {
    if (scope.isValid(scope.read(rounded))) return rounded;
    return scope.stored(scope.readValid(nestRings(scope, rounded)), lowestDimension(parts));
  });
}

/** The stored form with shells and holes told apart by nesting. Nothing else is mended, so it may still be invalid. */
export function sortRings(geometry: Geometry): Promise<Geometry> {
  return withGeos((scope) => normaliseGeometry(nestRings(scope, geometry)));
}

function insideOf(scope: GeosScope, rings: Position[][]): Handle {
  return scope.readValid(collect(rings.map((ring) => ({ type: "Polygon", coordinates: [ring] }))));
}

/** Square metres that a geometry covers as it is written, valid or not: inside a shell, and outside that shell's holes. */
export function areaCovered(geometry: Geometry | null): Promise<number> {
  return withGeos((scope) => {
    const pieces = polygonsOf(geometry).flatMap(({ coordinates }) => {
      const shell = coordinates.slice(0, 1);
      const holes = coordinates.slice(1);
      return scope.parts(scope.own(scope.geos.GEOSDifference(insideOf(scope, shell), insideOf(scope, holes))));
    });
    return areaOf(joinParts(scope.parts(scope.readValid(collect(pieces)))));
  });
}
