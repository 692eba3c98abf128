import type { Feature, FeatureCollection, Geometry } from "geojson";

export type Properties = Record<string, unknown>;
export type ShapeFeature = Feature<Geometry, Properties>;

/** A geography's `geography_json`. An adopted one may also hold features whose geometry is null. */
export type Shape = FeatureCollection<Geometry, Properties>;

export type LngLat = [longitude: number, latitude: number];
export type Bounds = [west: number, south: number, east: number, north: number];

export interface Measures {
  /** Square metres on the WGS84 ellipsoid. */
  area: number;
  /** Metres. */
  perimeter: number;
  vertices: number;
  /** Null when the shape is empty. */
  bounds: Bounds | null;
}

export type FixName = "repair" | "clip" | "drop-slivers" | "buffer" | "simplify";

/** Something a check noticed. An error blocks publishing; a warning must be acknowledged. */
export interface Finding {
  code: string;
  severity: "error" | "warning";
  message: string;
  /** The MDS field at fault, such as `geography_json` or `retire_date`. */
  field: string;
  /** The index of the feature at fault. */
  feature?: number;
  place?: LngLat;
  fixes?: FixName[];
}
