import type { Bounds, LngLat } from "@/lib/geometry/types";

/** The centrelines of the whole agency, or of one jurisdiction. Importing others gives the layer a new id. */
export interface StreetLayer {
  id: string;
  jurisdictionKey: string | null;
  /** Of the file. */
  name: string;
  importedAt: number;
  lineCount: number;
  streetCount: number;
  bounds: Bounds;
}

/** A street as the search offers it. Its number is its place in the layer's list. */
export interface ListedStreet {
  name: string;
  /** Its first and last crossing, which tell apart streets of one name. */
  between: string[];
}

/** A line to draw and snap to. Its name is empty if it has none. */
export interface StreetLine {
  name: string;
  line: LngLat[];
}
