import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import { closeRing, geometriesOf, polygonsOf } from "./parts";
import type { LngLat, Shape } from "./types";

/** A place on the border is inside. Points and lines contain nothing. */
export function shapeContains(shape: Shape, place: LngLat): boolean {
  return geometriesOf(shape)
    .flatMap(polygonsOf)
    .some(({ type, coordinates }) =>
      booleanPointInPolygon(place, { type, coordinates: coordinates.filter((ring) => ring.length > 0).map(closeRing) }),
    );
}
