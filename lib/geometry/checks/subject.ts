import type { Geometry } from "geojson";
import type { Finding, Shape } from "../types";
import type { Invalidity } from "../validity";

export interface CheckContext {
  /** Pass the same object for many shapes: it is prepared once. */
  boundary?: Shape;
  /** Leave out the zones that the shape replaces, or a new version with the same border is called a twin. */
  liveZones?: { id: string; name: string; shape: Shape }[];
}

export interface CheckedFeature {
  index: number;
  geometry: Geometry;
  invalidity: Invalidity | null;
}

/** The features of a shape that are well-formed GeoJSON and hold something. */
export type Check = (features: CheckedFeature[], context: CheckContext) => Finding[] | Promise<Finding[]>;

export const FIELD = "geography_json";
