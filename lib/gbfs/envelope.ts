import { UNRESTRICTED } from "./zones";

/** The whole of geofencing_zones.json, around zones that are already JSON text. */
export function geofencingText(zonesJson: string, lastUpdated: number, ttlSeconds: number): string {
  const updated = new Date(lastUpdated).toISOString().replace(/\.\d+Z$/, "Z");
  const zones = `{"type":"FeatureCollection","features":${zonesJson}}`;
  const data = `{"geofencing_zones":${zones},"global_rules":[${JSON.stringify(UNRESTRICTED)}]}`;
  return `{"last_updated":"${updated}","ttl":${ttlSeconds},"version":"3.0","data":${data}}`;
}
