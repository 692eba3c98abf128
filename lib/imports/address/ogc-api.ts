import { unescape as percentDecode } from "node:querystring";
import { textOf } from "@/lib/formats/values";
import { isRecord } from "@/lib/json";
import { type Answer, type Client, type Fetched, ifSupported, parameterOf, withPath, withQuery } from "./client";
import { joinLinkedPages, recordsIn } from "./linked-pages";

/** pg_featureserv also serves database functions, in the same way. */
const COLLECTION =
  /^(.*\/(?:collections|functions(?=\/[^/]+\/items))\/([^/]+?))(?:\/items(?:\.(?:json|html))?|\.html)?\/?$/;
const PAGE_SIZE = 1000;
/** The standard has only links. pg_featureserv gives none and takes the first of these, and GeoServer takes the second. */
const OFFSET_NAMES = ["offset", "startIndex"];

/** All the items of an OGC API collection, in WGS84. Undefined if the address is not of one. */
export async function fetchCollection(client: Client, given: URL): Promise<Fetched | undefined> {
  const [, collection, id = ""] = COLLECTION.exec(given.pathname) ?? [];
  if (!collection || (collection === given.pathname && /\.(zip|(geo)?json|km[lz]|csv|gpkg|xlsx?|gml)$/i.test(id)))
    return undefined;
  // The standard has servers refuse a parameter that they do not know, so `f` is sent only where it was seen.
  const items = withQuery(withPath(given, `${collection}/items`), {
    f: parameterOf(given, /^f$/) && "json",
    ...{ limit: undefined, offset: undefined, startindex: undefined, crs: undefined, skipGeometry: undefined },
  });
  // A server should lower a limit that is too high for it, but some refuse it.
  const first = (await ifSupported(client.get(withQuery(items, { limit: PAGE_SIZE })))) ?? (await client.get(items));
  const page = recordsIn(first.json) ? first : await client.get(withQuery(items, { f: "json" }));
  return joinLinkedPages(client, page, { title: percentDecode(id), extension: "geojson", offsetNames: OFFSET_NAMES });
}

/** The collections that a landing page or a list of them offers. Undefined for any other answer. */
export async function offeredCollections(client: Client, answer: Answer): Promise<Fetched | undefined> {
  const { json, url } = answer;
  if (!isRecord(json) || recordsIn(json)) return undefined;
  const path = `${url.pathname.replace(/(\/collections)?\/?$/, "")}/collections`;
  const isLanding =
    Array.isArray(json.links) && json.links.some((link) => /\/collections\/?(\?|$)/.test(textOf(link?.href)));
  const list = isLanding && !json.collections ? (await client.get(withPath(url, path))).json : json;
  if (!isRecord(list) || !Array.isArray(list.collections)) return undefined;
  const layers = list.collections
    .filter(isRecord)
    .filter(({ id, itemType = "feature" }) => id !== undefined && itemType === "feature")
    .map(({ id, title }) => ({
      name: textOf(title ?? id),
      id: textOf(id),
      address: withPath(url, `${path}/${encodeURIComponent(textOf(id))}`).href,
    }));
  return { layers };
}
