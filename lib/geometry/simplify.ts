import type { Geometry } from "geojson";
import { withGeos } from "./geos";
import { inMetres } from "./local-plane";

/** Drops the vertices that move the border by less than some metres, without making rings cross or vanish. */
export function simplifyMetres(geometry: Geometry, metres: number): Promise<Geometry | null> {
  return withGeos((scope) =>
    inMetres(scope, geometry, (handle) => scope.geos.GEOSTopologyPreserveSimplify(handle, metres)),
  );
}
