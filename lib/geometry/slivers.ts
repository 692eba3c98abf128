import type { Geometry, Position } from "geojson";
import { measureRing } from "./measure";
import { joinParts, type Part, partsOf, polygonsOf } from "./parts";

const LEAST_AREA = 1;
const LEAST_WIDTH = 0.25;

/** Under a square metre, or under 25 cm wide on average: far below what a vehicle's GPS can tell. */
function isSliver(ring: Position[]): boolean {
  const { area, perimeter } = measureRing(ring);
  return area < LEAST_AREA || (2 * area) / perimeter < LEAST_WIDTH;
}

/** The rings, of parts and of holes, that are slivers. */
export function sliversOf(geometry: Geometry): Position[][] {
  return polygonsOf(geometry).flatMap((polygon) => polygon.coordinates.filter(isSliver));
}

/** Removes sliver parts and fills sliver holes. */
export function dropSlivers(geometry: Geometry): Geometry | null {
  return joinParts(
    partsOf(geometry).flatMap((part): Part[] => {
      if (part.type !== "Polygon") return [part];
      const coordinates = part.coordinates.filter((ring) => !isSliver(ring));
      return coordinates[0] === part.coordinates[0] ? [{ type: part.type, coordinates }] : [];
    }),
  );
}
