import { unescape as percentDecode } from "node:querystring";
import { isRecord, textOf } from "@/lib/formats/values";
import {
  type Answer,
  type Client,
  type Fetched,
  fileOf,
  ifSupported,
  parameterOf,
  withPath,
  withQuery,
} from "./client";
import { joinLinkedPages, recordsIn } from "./linked-pages";

const COLLECTION = /^(.*\/collections\/([^/]+?))(?:\/items(?:\.(?:json|html))?|\.html)?\/?$/;
const PAGE_SIZE = 1000;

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
  return { file: fileOf(percentDecode(id), "geojson", await joinLinkedPages(client, page)) };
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
