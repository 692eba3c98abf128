import type { MultiPolygon } from "geojson";
import { groundOf } from "@/lib/geometry/ground";
import { geometriesOf, polygonsOf } from "@/lib/geometry/parts";
import type { Shape } from "@/lib/geometry/types";
import { type Attributes, type GisFeature, gisFeature } from "./features";

/** ArcGIS takes one kind of geometry in a layer, so a zone is its ground, and null where it has only points or lines. */
async function groundAsMultiPolygon(shape: Shape): Promise<MultiPolygon | null> {
  const geometries = geometriesOf(shape);
  const parts = geometries.flatMap(polygonsOf);
  // A zone's features may touch or overlap, which the parts of one MultiPolygon may not.
  const polygons = geometries.length > 1 && parts.length > 1 ? polygonsOf(await groundOf([shape])) : parts;
  if (polygons.length === 0) return null;
  return { type: "MultiPolygon", coordinates: polygons.map(({ coordinates }) => coordinates) };
}

/** One feature for each zone. */
export async function zoneFeatures(
  zones: { id: string; attributes: Attributes; shape: string }[],
): Promise<GisFeature[]> {
  const features: GisFeature[] = [];
  for (const { id, attributes, shape } of zones) {
    features.push(gisFeature(id, await groundAsMultiPolygon(JSON.parse(shape)), attributes));
  }
  return features;
}
