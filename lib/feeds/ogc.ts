import type { App } from "@/lib/app";
import { originOf } from "@/lib/config";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { boundsAround } from "@/lib/geometry/bounds-around";
import type { Bounds } from "@/lib/geometry/types";
import { collectionTexts } from "@/lib/gis/features";
import { apiDocument, CONFORMANCE, collectionPage, GEOJSON, landingPage, link, OPENAPI } from "@/lib/gis/ogc-documents";
import { jurisdictionParameter } from "@/lib/lifecycle/jurisdiction-parameter";
import { badField, Refusal } from "@/lib/refusal";
import { currentSettings } from "@/lib/settings/read";
import { type LayerName, type LayerRequest, planLayer } from "./gis-layers";
import { type ItemsQuery, meetsBox, readItemsQuery } from "./ogc-query";
import type { Feed, FeedContext } from "./types";

const baseOf = (app: App): string => `${originOf(app.config)}/ogc`;

/** Round every published zone, so it holds both collections at any date. */
async function extentOf(app: App): Promise<Bounds | null> {
  return boundsAround([...(await currentZoneCatalog(app)).values()].map(({ bounds }) => bounds));
}

/** A feed of one small document that describes the service. */
function described(path: RegExp, contentType: string, make: (app: App, id: string | undefined) => object): Feed {
  return {
    path,
    contentType,
    plan: ({ app, head, id }) => ({
      key: `ogc ${path} ${id}`,
      topics: ["geographies", "settings"],
      minor: true,
      isView: true,
      build: async () => ({
        texts: [JSON.stringify(await make(app, id))],
        changeTimes: [head.createdAt, head.geographiesAt, head.settingsAt],
      }),
    }),
  };
}

async function layerRequest({ app, query }: FeedContext, name: LayerName, asked: ItemsQuery): Promise<LayerRequest> {
  const filter = await jurisdictionParameter(app, query);
  // The maps of two times overlap, so a layer of both would give two answers for one place.
  if (name === "rules" && asked.until !== undefined && asked.until !== asked.at) {
    throw badField("datetime", "the rules are a map of one instant, so give a time and not an interval");
  }
  return { name, filter, at: asked.at, until: asked.until };
}

const ITEMS_FEED: Feed = {
  path: /^\/ogc\/collections\/(zones|rules)\/items$/,
  contentType: GEOJSON,
  async plan(context) {
    const { app, query, id } = context;
    const asked = readItemsQuery(query);
    const { limit, offset, bbox } = asked;
    const addressAt = (start: number): string => {
      const page = new URLSearchParams({ limit: String(limit), offset: String(start) });
      for (const name of ["bbox", "datetime", "jurisdiction"])
        if (query.has(name)) page.set(name, query.get(name) ?? "");
      return `${baseOf(app)}/collections/${id}/items?${page}`;
    };
    return planLayer(context, await layerRequest(context, id as LayerName, asked), addressAt(offset), (all) => {
      const matched = bbox ? all.filter((feature) => meetsBox(feature, bbox)) : all;
      const page = matched.slice(offset, offset + limit);
      const links = [
        link("self", addressAt(offset), GEOJSON),
        ...(offset + limit < matched.length ? [link("next", addressAt(offset + limit), GEOJSON)] : []),
      ];
      return collectionTexts(page, { numberMatched: matched.length, numberReturned: page.length, links });
    });
  },
};

const ITEM_FEED: Feed = {
  path: /^\/ogc\/collections\/((?:zones|rules)\/items\/[^/]+)$/,
  contentType: GEOJSON,
  async plan(context) {
    const [name, , featureId] = (context.id ?? "").split("/");
    const request = await layerRequest(context, name as LayerName, readItemsQuery(context.query));
    const collection = `${baseOf(context.app)}/collections/${name}`;
    return planLayer(context, request, `item ${featureId}`, (features) => {
      const feature = features.find(({ id }) => id === featureId);
      if (!feature) throw new Refusal("not_found", "No feature of this collection has that id at that time.");
      const links = [link("self", `${collection}/items/${featureId}`, GEOJSON), link("collection", collection)];
      return [`${feature.text.slice(0, -1)},"links":${JSON.stringify(links)}}`];
    });
  },
};

const UNKNOWN_FEED: Feed = {
  path: /^\/ogc\//,
  contentType: "application/json",
  plan() {
    throw new Refusal("not_found", "There is no such address. The collections are zones and rules.");
  },
};

/** A read-only OGC API Features service (Part 1, GeoJSON) of the same two layers as /gis. */
export const OGC_FEEDS: Feed[] = [
  described(/^\/ogc$/, "application/json", async (app) =>
    landingPage(baseOf(app), (await currentSettings(app)).agencyName),
  ),
  described(/^\/ogc\/api$/, OPENAPI, (app) => apiDocument(baseOf(app))),
  described(/^\/ogc\/conformance$/, "application/json", () => CONFORMANCE),
  described(/^\/ogc\/collections$/, "application/json", async (app) => {
    const base = baseOf(app);
    const extent = await extentOf(app);
    const collections = [collectionPage(base, "zones", extent), collectionPage(base, "rules", extent)];
    return { links: [link("self", `${base}/collections`)], collections };
  }),
  described(/^\/ogc\/collections\/(zones|rules)$/, "application/json", async (app, id) =>
    collectionPage(baseOf(app), id as LayerName, await extentOf(app)),
  ),
  ITEMS_FEED,
  ITEM_FEED,
  UNKNOWN_FEED,
];
