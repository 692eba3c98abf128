import type { Polygon } from "geojson";
import { bufferMetres } from "@/lib/geometry/buffer";
import { geometryOf } from "@/lib/geometry/dissolve";
import { measureGeometry } from "@/lib/geometry/measure";
import { nearbyFaceFinder, placesAlong } from "@/lib/geometry/nearby-faces";
import { partition } from "@/lib/geometry/partition";
import type { Bounds } from "@/lib/geometry/types";
import { VEHICLE_TYPES } from "@/lib/mds/policy/vocabulary";
import { areasOf } from "@/lib/rules/rule-map";
import { withStationBansApart } from "./declared";
import { DeclaredGround, declaredShapes } from "./declared-ground";
import { type FaceDifference, GAP_RULES, type GapKind, type GapSearch, Survey } from "./survey";

/** One connected piece of ground on which a provider's rule differs from ours. */
export interface Gap extends GapKind {
  geometry: Polygon;
  bounds: Bounds;
  /** Square metres. */
  area: number;
}

const LEAST_SQUARE_METRES = 1;
/** A seam between two zones that were drawn apart holds no vehicle. */
const LEAST_METRES_WIDE = 0.5;

/** Whether all of a piece of ground lies within some metres of its own border. */
async function isThin(geometry: Polygon, metres: number): Promise<boolean> {
  const { area, perimeter } = measureGeometry(geometry);
  if (area <= Math.PI * metres ** 2) return true;
  return area <= perimeter * metres && (await bufferMetres(geometry, -metres)) === null;
}

/**
 * Where a provider's declared rule differs from ours, laxer first and then by size. A piece of ground is passed over if
 * all of it lies within the tolerance of a border that both sides have. So a small zone that is missing is still found.
 */
export async function findGaps(given: GapSearch): Promise<{ gaps: Gap[]; lacksStations: boolean }> {
  const search = { ...given, declaration: withStationBansApart(given.declaration) };
  const { declaration, at, shapes, fleet, toleranceMetres } = search;
  const cut = await partition(new Map([...shapes, ...declaredShapes(declaration, at)]));
  const facesNear = nearbyFaceFinder(cut, toleranceMetres);
  const survey = new Survey(cut, search, new DeclaredGround(cut, declaration, facesNear));
  const followsSameBorder = ({ coordinates }: Polygon, difference: FaceDifference): boolean => {
    for (const ring of coordinates) {
      for (const place of placesAlong(ring, Math.max(1, toleranceMetres / 2)))
        if (!survey.isSameBorder(facesNear(place), difference)) return false;
    }
    return true;
  };
  const allTypes = new Set(fleet.flatMap(({ types }) => types));

  const gaps: Gap[] = [];
  for (const rule of GAP_RULES) {
    const results = cut.faces.map((_, face) => survey.differences(face, rule));
    for (const { result, polygons } of areasOf(cut, results)) {
      for (const coordinates of geometryOf(cut, polygons).coordinates) {
        const geometry: Polygon = { type: "Polygon", coordinates };
        const { area, perimeter, bounds } = measureGeometry(geometry);
        if (!bounds || area < LEAST_SQUARE_METRES) continue;
        if ((2 * area) / perimeter < Math.min(LEAST_METRES_WIDE, Math.max(toleranceMetres, 0.05))) continue;
        const beyondBorders = result.filter((one) => !followsSameBorder(geometry, one));
        const mayBeTolerated = beyondBorders.length < result.length && (await isThin(geometry, toleranceMetres));
        for (const { vehicles: _vehicles, vehicleTypes, ...kind } of mayBeTolerated ? beyondBorders : result) {
          const types = VEHICLE_TYPES.filter((type) => vehicleTypes.includes(type));
          gaps.push({ ...kind, ...(types.length < allTypes.size && { vehicleTypes: types }), geometry, bounds, area });
        }
      }
    }
  }
  gaps.sort((one, other) => one.difference.localeCompare(other.difference) || other.area - one.area);
  return { gaps, lacksStations: survey.lacksStations() };
}
