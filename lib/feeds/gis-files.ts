import { collectionTexts } from "@/lib/gis/features";
import { jurisdictionParameter } from "@/lib/lifecycle/jurisdiction-parameter";
import { type LayerName, planLayer } from "./gis-layers";
import { dateParameter } from "./map-date";
import type { Feed } from "./types";

/** The zones in force and the rule map, each as one GeoJSON file. */
export const GIS_FILES_FEED: Feed = {
  path: /^\/gis\/(zones|rules)\.geojson$/,
  contentType: "application/geo+json",
  async plan({ app, head, query, id }) {
    const name = id as LayerName;
    const request = { name, filter: await jurisdictionParameter(app, query), at: dateParameter(query) };
    return planLayer({ app, head }, request, undefined, (features) => collectionTexts(features, { name }));
  },
};
