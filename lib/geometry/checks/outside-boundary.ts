import { type Geos, GeosScope, type Handle, withGeos } from "../geos";
import { areaOf } from "../measure";
import { collect, firstPlaceOf, geometriesOf, joinParts, polygonsOf } from "../parts";
import { dropSlivers } from "../slivers";
import type { Finding, Shape } from "../types";
import { roundPlace } from "../winding";
import { type Check, FIELD } from "./subject";

interface PreparedBoundary {
  shape: Shape;
  scope: GeosScope;
  ground: Handle;
  index: Handle;
}

// Only the last boundary is kept, so that a batch prepares it once and the memory held stays bounded.
let kept: PreparedBoundary | undefined;

function prepare(geos: Geos, shape: Shape): PreparedBoundary {
  if (kept?.shape === shape) return kept;
  kept?.scope.free();
  kept = undefined;
  const scope = new GeosScope(geos);
  try {
    const ground = scope.readValid(collect(geometriesOf(shape).flatMap(polygonsOf)));
    kept = { shape, scope, ground, index: scope.prepare(ground) };
    return kept;
  } catch (error) {
    scope.free();
    throw error;
  }
}

export const checkOutsideBoundary: Check = (features, { boundary }) => {
  if (!boundary || geometriesOf(boundary).flatMap(polygonsOf).length === 0) return [];
  return withGeos((scope): Finding[] => {
    const { geos } = scope;
    const { ground, index } = prepare(geos, boundary);
    const zone = scope.readValid(collect(features.map(({ geometry }) => geometry)));
    if (geos.GEOSPreparedCovers(index, zone) === 1) return [];
    const rest = joinParts(scope.parts(scope.own(geos.GEOSDifference(zone, ground))));
    // Borders digitised apart never agree to the centimetre.
    const outside = rest && dropSlivers(rest);
    if (!outside) return [];
    const isApart = geos.GEOSPreparedIntersects(index, zone) === 0;
    const place = firstPlaceOf(joinParts(scope.parts(scope.own(geos.GEOSPointOnSurface(scope.read(outside))))));
    const share = areaOf(outside) / areaOf(joinParts(scope.parts(zone)));
    return [
      {
        code: "outside-boundary",
        severity: "warning",
        field: FIELD,
        message: `${isApart ? "All" : describeShare(share)} of it lies outside the boundary.`,
        place: place && roundPlace(place),
        fixes: isApart ? [] : ["clip"],
      },
    ];
  });
};

function describeShare(share: number): string {
  if (!(share > 0)) return "Part";
  return share < 0.01 ? "Less than 1%" : `${Math.round(share * 100)}%`;
}
