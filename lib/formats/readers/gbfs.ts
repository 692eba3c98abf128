import { layerOf, WGS84 } from "../layers";
import type { Reader } from "../types";
import { isRecord } from "../values";
import { geoJsonFeatures } from "./geojson";

function zonesIn(json: unknown): unknown {
  if (!isRecord(json)) return undefined;
  return (isRecord(json.data) ? json.data : json).geofencing_zones;
}

export const gbfsReader: Reader = {
  format: "gbfs",
  label: "GBFS geofencing zones",
  recognises: (source) => isRecord(zonesIn(source.json())),
  read(source) {
    const features = geoJsonFeatures(zonesIn(source.json())).map((feature) => {
      // From 3.0 a name is a list of translations.
      const [first] = Array.isArray(feature.properties.name) ? feature.properties.name : [];
      return isRecord(first) ? { ...feature, properties: { ...feature.properties, name: first.text } } : feature;
    });
    return [layerOf(source.stem, features, WGS84)];
  },
};
