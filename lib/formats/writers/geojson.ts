import type { ExportFeature } from "../types";

export function writeGeoJson(features: ExportFeature[]): string {
  const lines = features.map(({ properties, geometry }) => JSON.stringify({ type: "Feature", properties, geometry }));
  return `{"type":"FeatureCollection","features":[\n${lines.join(",\n")}\n]}\n`;
}
