import { UNRESTRICTED } from "./zones";

/** The whole of geofencing_zones.json, around zones that are JSON already. */
export function geofencingPieces<Json>(zones: Json, lastUpdated: number, ttlSeconds: number): (string | Json)[] {
  const updated = new Date(lastUpdated).toISOString().replace(/\.\d+Z$/, "Z");
  const opening = `{"last_updated":"${updated}","ttl":${ttlSeconds},"version":"3.0","data":`;
  return [
    `${opening}{"geofencing_zones":{"type":"FeatureCollection","features":`,
    zones,
    `},"global_rules":[${JSON.stringify(UNRESTRICTED)}]}}`,
  ];
}
