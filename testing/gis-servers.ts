import type { ServerResponse } from "node:http";
import { box } from "./boxes";
import { type Receiver, startReceiver } from "./receiver";

// Loopback servers that page, count and fail as the documentation of each protocol says.

export interface Bay {
  id: number;
  name: string;
  ring: number[][];
}

export const bays = (count: number): Bay[] =>
  Array.from({ length: count }, (_, at) => {
    const east = 60 * (at % 50);
    const north = 60 * Math.floor(at / 50);
    return { id: at + 1, name: `Bay ${at + 1}`, ring: box(east, north, east + 40, north + 40).coordinates[0] };
  });

export interface GisOptions {
  /** The most features in one answer. */
  pageSize?: number;
  /** False for a server that has no paging. */
  pages?: boolean;
  /** What the server claims to have, where that is not what it has. Null for one that does not count. */
  count?: number | null;
  token?: string;
}

const sendJson = (response: ServerResponse, body: unknown, status = 200): unknown =>
  response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));

/** `/arcgis/rest/services/Curbs/FeatureServer`, with layers 0 and 1. Its errors come with status 200. */
export function startArcGis(
  layer: Bay[],
  { pageSize = 3, pages = true, count, token }: GisOptions = {},
): Promise<Receiver> {
  return startReceiver((response, request) => {
    const { pathname, searchParams: query } = new URL(request.url, "http://server");
    const fail = (code: number, message: string): unknown =>
      sendJson(response, { error: { code, message, details: [] } });
    if (query.get("f") !== "json") return response.end("<html><title>ArcGIS REST Services Directory</title></html>");
    if (token && query.get("token") !== token) return fail(499, "Token Required");
    if (pathname.endsWith("Server"))
      return sendJson(response, {
        layers: ["Parking bays", "Curb lines"].map((name, id) => ({ id, name, subLayerIds: null })),
      });
    if (!/Server\/[01]/.test(pathname)) return fail(400, "Invalid URL");
    const fields = [
      { name: "OBJECTID", type: "esriFieldTypeOID" },
      { name: "NAME", type: "esriFieldTypeString" },
    ];
    if (!pathname.endsWith("/query")) {
      const advancedQueryCapabilities = { supportsPagination: pages };
      return sendJson(response, {
        name: "Parking bays",
        type: "Feature Layer",
        fields,
        maxRecordCount: pageSize,
        advancedQueryCapabilities,
      });
    }
    if (!query.get("where") && !query.get("objectIds")) return fail(400, "Unable to complete operation.");
    const below = Number(/^OBJECTID < (\d+)$/.exec(query.get("where") ?? "")?.[1] ?? Number.POSITIVE_INFINITY);
    const ids = query.get("objectIds")?.split(",").map(Number);
    const matching = layer.filter(({ id }) => id < below && (!ids || ids.includes(id)));
    if (query.has("returnCountOnly"))
      return count === null ? fail(400, "Invalid query") : sendJson(response, { count: count ?? matching.length });
    if (query.has("returnIdsOnly")) return sendJson(response, { objectIds: matching.map(({ id }) => id) });
    if (query.has("resultOffset") && !pages) return fail(400, "Pagination is not supported.");
    const start = Number(query.get("resultOffset"));
    const end = start + Math.min(Number(query.get("resultRecordCount") ?? pageSize), pageSize);
    // Unless it is told an order, a database may give another each time.
    const ordered = query.has("orderByFields") || start === 0 ? matching : matching.toReversed();
    return sendJson(response, {
      geometryType: "esriGeometryPolygon",
      spatialReference: { wkid: 4326 },
      features: ordered.slice(start, end).map(({ id, name, ring }) => ({
        attributes: { OBJECTID: id, NAME: name },
        geometry: { rings: [ring.toReversed()] },
      })),
      exceededTransferLimit: end < matching.length || undefined,
    });
  });
}

export const geoJsonOf = ({ id, name, ring }: Bay): unknown => ({
  type: "Feature",
  id,
  properties: { name },
  geometry: { type: "Polygon", coordinates: [ring] },
});

/** `/ogc`, with the collection `bays`. It refuses a parameter that it does not know, and links on from its last page. */
export function startOgcApi(layer: Bay[], { pageSize = 3, count = layer.length }: GisOptions = {}): Promise<Receiver> {
  return startReceiver((response, { url, headers }) => {
    const { pathname, searchParams: query } = new URL(url, "http://server");
    if ([...query.keys()].some((name) => !["limit", "cursor"].includes(name)))
      return sendJson(response, { code: "InvalidParameter" }, 400);
    if (!headers.accept?.includes("json")) return response.end("<!doctype html>");
    if (pathname === "/ogc")
      return sendJson(response, { links: [{ rel: "data", href: `http://${headers.host}/ogc/collections` }] });
    if (pathname === "/ogc/collections")
      return sendJson(response, { collections: [{ id: "bays", title: "Parking bays" }] });
    if (pathname !== "/ogc/collections/bays/items") return sendJson(response, { code: "NotFound" }, 404);
    const start = Number(query.get("cursor"));
    const features = layer.slice(start, start + Math.min(Number(query.get("limit") ?? 10), pageSize)).map(geoJsonOf);
    const next = { rel: "next", href: `http://${headers.host}${pathname}?cursor=${start + features.length}` };
    return sendJson(response, {
      type: "FeatureCollection",
      features,
      numberMatched: count ?? undefined,
      links: [next],
    });
  });
}

/** `/geoserver/wfs`, with the type `city:bays`, in GML with latitude first. Its errors come with status 200. */
export function startWfs(
  layer: Bay[],
  version: "2.0.0" | "1.1.0",
  { pageSize = 3, pages = true, count = layer.length }: GisOptions = {},
): Promise<Receiver> {
  const isSecond = version === "2.0.0";
  const namespaces = `xmlns:wfs="http://www.opengis.net/wfs${isSecond ? "/2.0" : ""}" xmlns:gml="http://www.opengis.net/gml${isSecond ? "/3.2" : ""}" xmlns:city="urn:city"`;
  const gmlOf = ({ id, name, ring }: Bay): string =>
    `<city:bays gml:id="bays.${id}"><city:name>${name}</city:name><city:geom><gml:Polygon srsName="urn:ogc:def:crs:EPSG::4326"><gml:exterior><gml:LinearRing>` +
    `<gml:posList>${ring.flatMap((position) => position.toReversed()).join(" ")}</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></city:geom></city:bays>`;
  return startReceiver((response, { url }) => {
    const query = new Map(
      [...new URL(url, "http://server").searchParams].map(([name, value]) => [name.toLowerCase(), value]),
    );
    const fail = (text: string): unknown =>
      response.end(
        `<ows:ExceptionReport xmlns:ows="http://www.opengis.net/ows"><ows:Exception><ows:ExceptionText>${text}</ows:ExceptionText></ows:Exception></ows:ExceptionReport>`,
      );
    if (query.get("request") === "GetCapabilities")
      return response.end(
        `<wfs:WFS_Capabilities version="${version}" ${namespaces}><FeatureTypeList><FeatureType><Name>city:bays</Name><Title>Parking bays</Title></FeatureType></FeatureTypeList></wfs:WFS_Capabilities>`,
      );
    if (query.get("version") !== version) return fail("Unsupported version");
    if (query.get(isSecond ? "typenames" : "typename") !== "city:bays") return fail("Feature type unknown");
    if (query.has("startindex") && !pages && isSecond) return fail("Cannot do natural order without a primary key");
    const isHits = query.get("resulttype") === "hits";
    if (isHits && count === null) return fail("Unsupported result type");
    const start = pages ? Number(query.get("startindex") ?? 0) : 0;
    const sent = isHits
      ? []
      : layer.slice(
          start,
          start + Math.min(Number(query.get(isSecond ? "count" : "maxfeatures") ?? pageSize), pageSize),
        );
    if (query.get("outputformat") === "application/json")
      return sendJson(response, {
        type: "FeatureCollection",
        features: sent.map(geoJsonOf),
        totalFeatures: count ?? "unknown",
      });
    const counts = isSecond
      ? `numberMatched="${count ?? "unknown"}" numberReturned="${sent.length}"`
      : `numberOfFeatures="${isHits ? count : sent.length}"`;
    const members = isSecond
      ? sent.map((bay) => `<wfs:member>${gmlOf(bay)}</wfs:member>`).join("")
      : `<gml:featureMembers>${sent.map(gmlOf).join("")}</gml:featureMembers>`;
    return response.end(
      `<?xml version="1.0" encoding="UTF-8"?><wfs:FeatureCollection ${namespaces} ${counts}>${members}</wfs:FeatureCollection>`,
    );
  });
}
