import type { Geometry } from "geojson";
import { type GeosScope, type Handle, lowestDimension } from "./geos";
import { boundsOf, centreOf, scaleAt } from "./measure";
import { collect, joinParts, mapPositions, partsOf } from "./parts";

/**
 * Runs a GEOS operation in metres about the geometry's centre. Degrees are only scaled, so straight edges stay
 * straight; distances are within 0.2% at 10 km north or south of the centre, at middle latitudes.
 */
export function inMetres(scope: GeosScope, geometry: Geometry, operate: (handle: Handle) => Handle): Geometry | null {
  const bounds = boundsOf(geometry);
  if (!bounds) return null;
  const [x0, y0] = centreOf(bounds);
  const [east, north] = scaleAt(y0);
  const parts = partsOf(geometry).map((part) => mapPositions(part, ([x, y]) => [(x - x0) * east, (y - y0) * north]));
  const result = scope.parts(scope.own(operate(scope.readValid(joinParts(parts) ?? collect([])))));
  const back = joinParts(result.map((part) => mapPositions(part, ([x, y]) => [x0 + x / east, y0 + y / north])));
  return back && scope.stored(scope.read(back), lowestDimension(result));
}
