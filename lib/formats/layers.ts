import type { Properties } from "@/lib/geometry/types";
import { groupBy } from "@/lib/group-by";
import { messageOf } from "@/lib/refusal";
import { type ListHints, parseShape } from "./shape-cell";
import type { RawFeature, RawLayer } from "./types";

export const WGS84 = "EPSG:4326";

export function layerOf(name: string, features: RawFeature[], crs?: string): RawLayer {
  return { name, crs, count: features.length, features: () => features };
}

/** A feature whose geometry may fail to be read, without sinking the file. */
export function tryFeature(label: string, properties: Properties, geometry: () => unknown): RawFeature {
  try {
    return { label, properties, geometry: geometry() };
  } catch (error) {
    return { label, properties, geometry: null, fault: messageOf(error) };
  }
}

export interface FeatureWithCrs extends RawFeature {
  crs?: string;
  axesAsRegistered?: boolean;
}

/** A feature whose shape is written in a cell or an attribute. */
export function shapeFeature(label: string, properties: Properties, text: string, hints?: ListHints): FeatureWithCrs {
  let crs: string | undefined;
  const feature = tryFeature(label, properties, () => {
    const { geometry, srid } = parseShape(text, hints);
    crs = srid;
    return geometry;
  });
  return { ...feature, crs };
}

/** For formats in which each feature may name its own system: one layer for each system that is named. */
export function layersByCrs(name: string, features: FeatureWithCrs[]): RawLayer[] {
  const first = features.find((feature) => feature.geometry)?.crs;
  const groups = groupBy(features, (feature) => (feature.geometry ? feature.crs : first));
  if (groups.size === 0) return [layerOf(name, [])];
  return [...groups].map(([crs, members]) => ({
    ...layerOf(name, members, crs),
    axesAsRegistered: crs !== undefined && members.some((member) => member.axesAsRegistered),
  }));
}
