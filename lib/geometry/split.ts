import type { LineString, Polygon } from "geojson";
import { withGeos } from "./geos";
import { collect, polygonsOf } from "./parts";
import { GRID } from "./winding";

/** The pieces that a line cuts a polygon into. They share their new border vertex for vertex. */
export function splitPolygon(polygon: Polygon, blade: LineString): Promise<Polygon[]> {
  return withGeos((scope) => {
    const { geos } = scope;
    const whole = scope.readValid(polygon);
    const edges = scope.parts(scope.own(geos.GEOSBoundary(whole)));
    const noded = scope.own(geos.GEOSUnaryUnionPrec(scope.read(collect([...edges, blade])), GRID));
    const slot = scope.allocate(4);
    geos.Module.HEAPU32[slot / 4] = noded;
    return scope
      .parts(scope.own(geos.GEOSPolygonize(slot, 1)))
      .map((face) => scope.read(face))
      .filter((face) => geos.GEOSIntersects(whole, scope.own(geos.GEOSPointOnSurface(face))) === 1)
      .flatMap((face) => polygonsOf(scope.stored(face)));
  });
}
