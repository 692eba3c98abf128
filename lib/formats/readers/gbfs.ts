import type { Properties } from "@/lib/geometry/types";
import { isRecord } from "@/lib/json";
import { layerOf, WGS84 } from "../layers";
import type { Reader } from "../types";
import { geoJsonFeatures } from "./geojson";

/** Seconds since 1970 stay below this until the year 5138, and milliseconds passed it in 1973. */
export const MOST_SECONDS = 1e11;
/** A time with no offset names no instant. */
export const TIME_WITH_OFFSET = /T.*(Z|[+-]\d\d(:?\d\d)?)$/i;

const isZoneOrCollection = (value: unknown): boolean => isRecord(value) && ("features" in value || "geometry" in value);

/** The object that holds the zones and the rules for elsewhere. Feeds wrap it in a list, in a language, or not at all. */
export function gbfsDataIn(json: unknown): Properties | undefined {
  if (!isRecord(json)) return undefined;
  const { data } = json;
  const holdsZones = ({ geofencing_zones: zones }: Properties): boolean =>
    Array.isArray(zones) ? zones.every(isZoneOrCollection) : isRecord(zones);
  const wrapped = typeof data === "object" ? Object.values(data ?? {}) : [];
  const holder = [data, json, ...wrapped].filter(isRecord).find(holdsZones);
  const isBareCollection = "ttl" in json && isRecord(data) && Array.isArray(data.features);
  return holder ?? (isBareCollection ? { geofencing_zones: data } : undefined);
}

/** The list that a GBFS file other than the zones is about, such as `stations`. */
export function gbfsListIn(json: unknown, name: string): unknown[] | undefined {
  const list = isRecord(json) && isRecord(json.data) ? json.data[name] : undefined;
  return Array.isArray(list) ? list : undefined;
}

/** From 3.0 a name is a list of translations. */
export function withPlainName(properties: Properties): Properties {
  const [first] = Array.isArray(properties.name) ? properties.name : [];
  return isRecord(first) ? { ...properties, name: first.text } : properties;
}

export const gbfsReader: Reader = {
  format: "gbfs",
  label: "GBFS geofencing zones",
  recognises: (source) => gbfsDataIn(source.json()) !== undefined,
  read(source) {
    const features = geoJsonFeatures(gbfsDataIn(source.json())?.geofencing_zones).map((feature) => ({
      ...feature,
      properties: withPlainName(feature.properties),
    }));
    return [layerOf(source.stem, features, WGS84)];
  },
};
