import type { Geometry } from "geojson";
import { boundsOf } from "@/lib/geometry/measure";
import type { Bounds } from "@/lib/geometry/types";

/** Flat, and null where there is no value: GDAL guesses a layer's fields from its first few features. */
export type Attributes = Record<string, string | number | boolean | null>;

/** A GeoJSON feature as text, so that pages of a layer are put together without parsing its shapes. */
export interface GisFeature {
  id: string;
  bounds: Bounds | null;
  text: string;
}

export function gisFeature(id: string, geometry: Geometry | null, properties: Attributes): GisFeature {
  return { id, bounds: boundsOf(geometry), text: JSON.stringify({ type: "Feature", id, properties, geometry }) };
}

/** A FeatureCollection in pieces, with any other members ahead of its features. */
export function* collectionTexts(features: GisFeature[], members: object): Generator<string> {
  yield `${JSON.stringify({ type: "FeatureCollection", ...members }).slice(0, -1)},"features":[`;
  for (const [index, { text }] of features.entries()) yield index === 0 ? text : `,${text}`;
  yield "]}";
}
