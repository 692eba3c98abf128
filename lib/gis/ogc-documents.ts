import type { Bounds } from "@/lib/geometry/types";

// The documents of OGC API Features, Part 1, that describe the service. `base` is the whole address of /ogc.

export const GEOJSON = "application/geo+json";
export const OPENAPI = "application/vnd.oai.openapi+json;version=3.0";
const JSON_TYPE = "application/json";
const CRS84 = "http://www.opengis.net/def/crs/OGC/1.3/CRS84";

export const PAGE_LIMITS = { minimum: 1, maximum: 10_000, default: 1000 };

const COLLECTIONS = {
  zones: { title: "Zones", description: "The zones in force, one feature each." },
  rules: {
    title: "Rules",
    description: "What shared bikes and scooters may do where, from all public policies together.",
  },
};

export function link(rel: string, href: string, type = JSON_TYPE): object {
  return { href, rel, type };
}

export function landingPage(base: string, agencyName: string): object {
  return {
    title: agencyName,
    description: "Where shared vehicles may ride and park.",
    links: [
      link("self", base),
      link("service-desc", `${base}/api`, OPENAPI),
      link("conformance", `${base}/conformance`),
      link("data", `${base}/collections`),
    ],
  };
}

export const CONFORMANCE = {
  conformsTo: ["core", "oas30", "geojson"].map(
    (name) => `http://www.opengis.net/spec/ogcapi-features-1/1.0/conf/${name}`,
  ),
};

export function collectionPage(base: string, id: keyof typeof COLLECTIONS, bounds: Bounds | null): object {
  const address = `${base}/collections/${id}`;
  return {
    id,
    ...COLLECTIONS[id],
    itemType: "feature",
    crs: [CRS84],
    extent: { spatial: { bbox: [bounds ?? [-180, -90, 180, 90]], crs: CRS84 } },
    links: [link("self", address), link("items", `${address}/items`, GEOJSON)],
  };
}

function queryParameter(name: string, description: string, schema: object): object {
  return { name, in: "query", required: false, style: "form", explode: false, description, schema };
}

/** QGIS and GDAL take the size of a page from `components.parameters.limit`. */
export function apiDocument(base: string): object {
  const parameters = {
    limit: queryParameter("limit", "The most features on a page.", { type: "integer", ...PAGE_LIMITS }),
    offset: queryParameter("offset", "How many features to pass over.", { type: "integer", minimum: 0, default: 0 }),
    bbox: queryParameter("bbox", "West, south, east and north, in degrees.", {
      type: "array",
      minItems: 4,
      maxItems: 6,
      items: { type: "number" },
    }),
    datetime: queryParameter("datetime", "An RFC 3339 time or interval. Now by default.", { type: "string" }),
    jurisdiction: queryParameter("jurisdiction", "Only what belongs to this agency key.", { type: "string" }),
  };
  const read = (summary: string, type = JSON_TYPE, taken: object[] = []): object => ({
    get: { summary, parameters: taken, responses: { 200: { description: summary, content: { [type]: {} } } } },
  });
  const query = Object.keys(parameters).map((name) => ({ $ref: `#/components/parameters/${name}` }));
  const featureId = { name: "featureId", in: "path", required: true, schema: { type: "string" } };
  const collections = Object.entries(COLLECTIONS).flatMap(([id, { title }]) => [
    [`/collections/${id}`, read(`About the collection ${title}`)],
    [`/collections/${id}/items`, read(title, GEOJSON, query)],
    [`/collections/${id}/items/{featureId}`, read("One feature", GEOJSON, [featureId, ...query.slice(-2)])],
  ]);
  return {
    openapi: "3.0.3",
    info: { title: "Zonebook: OGC API Features", version: "1.0.0" },
    servers: [{ url: base }],
    paths: {
      "/": read("The landing page"),
      "/api": read("This document", OPENAPI),
      "/conformance": read("The conformance classes"),
      "/collections": read("The collections"),
      ...Object.fromEntries(collections),
    },
    components: { parameters },
  };
}
