import type { Geometry } from "geojson";
import { isRefusal } from "@/lib/refusal";
import { type GeosScope, withGeos } from "./geos";
import { firstPlaceOf, joinParts } from "./parts";
import type { LngLat } from "./types";
import { roundPlace } from "./winding";

export interface Invalidity {
  /** In the words of GEOS, such as "Self-intersection". */
  reason: string;
  place?: LngLat;
}

/** The first reason why GEOS, and so PostGIS, finds a geometry invalid as it stands. */
export async function findInvalidity(geometry: Geometry | null): Promise<Invalidity | null> {
  if (!geometry) return null;
  try {
    return await withGeos((scope) => inspect(scope, geometry));
  } catch (error) {
    if (isRefusal(error)) return { reason: error.message };
    throw error;
  }
}

function inspect(scope: GeosScope, geometry: Geometry): Invalidity | null {
  const { geos } = scope;
  const reasonSlot = scope.allocate(4);
  const placeSlot = scope.allocate(4);
  const answer = geos.GEOSisValidDetail(scope.read(geometry), 0, reasonSlot, placeSlot);
  if (answer === 1) return null;
  if (answer !== 0) return { reason: "Unreadable geometry" };
  const reason = geos.Module.getValue(reasonSlot, "i32");
  scope.onFree(() => geos.GEOSFree(reason));
  const place = firstPlaceOf(joinParts(scope.parts(scope.own(geos.Module.getValue(placeSlot, "i32")))));
  return { reason: geos.Module.UTF8ToString(reason), ...(place && { place: roundPlace(place) }) };
}
