import type { Properties } from "@/lib/geometry/types";
import { isRecord, tryJson } from "@/lib/json";
import { layerOf } from "../layers";
import { notePartial, pagingOf } from "../paging";
import type { Reader } from "../types";
import { textOf } from "../values";
import { geoJsonFeatures } from "./geojson";

/** The geographies in an answer or flat file of any MDS version, however it is wrapped. */
function geographiesIn(json: unknown): Properties[] {
  if (Array.isArray(json)) return json.flatMap(geographiesIn);
  if (!isRecord(json) || json.type === "Feature") return [];
  if ("geography_json" in json || ("geography_id" in json && "name" in json && !("jurisdiction_id" in json)))
    return [json];
  return geographiesIn(json.geographies ?? json.geography ?? json.data);
}

/** Some servers send `geography_json` as a string that holds JSON. */
export function geographyJsonOf({ geography_json: given }: Properties): unknown {
  const parsed = typeof given === "string" ? tryJson(given) : undefined;
  return parsed === undefined ? given : parsed;
}

export const mdsReader: Reader = {
  format: "mds",
  label: "MDS geographies",
  recognises: (source) => geographiesIn(source.json()).some((geography) => "geography_json" in geography),
  read(source, { note }) {
    const geographies = geographiesIn(source.json());
    notePartial(source.name, geographies.length, pagingOf(source.json()), note);
    return geographies.map((geography, index) => {
      const { name, description } = geography;
      const own = { ...(name ? { name } : {}), ...(description ? { description } : {}) };
      const features = geoJsonFeatures(geographyJsonOf(geography) ?? []).map((feature) => ({
        ...feature,
        properties: { ...feature.properties, ...own },
      }));
      const title = textOf(name).trim() || `Zone ${index + 1}`;
      return { ...layerOf(title, features, features.find(({ crs }) => crs)?.crs), geography };
    });
  },
};
