import { pagingOf, partialMark } from "@/lib/formats/paging";
import type { Properties } from "@/lib/geometry/types";
import { isRecord } from "@/lib/json";
import { type Answer, type Client, type Fetched, fileOf, serverFault, withQuery } from "./client";
import { withKeysOf } from "./keys";
import { gatherPages, type Page } from "./pages";

/** The features of a GeoJSON page, or the geographies of an MDS one. */
export function recordsIn(json: unknown): { member: "features" | "geographies"; records: unknown[] } | undefined {
  if (!isRecord(json)) return undefined;
  if (json.type === "FeatureCollection" && Array.isArray(json.features))
    return { member: "features", records: json.features };
  const { geographies } = isRecord(json.data) ? json.data : json;
  return Array.isArray(geographies) ? { member: "geographies", records: geographies } : undefined;
}

const lastTwoSteps = ({ pathname }: URL): string => pathname.split("/").slice(-2).join("/");

/**
 * A page's link to the next, on the server that sent it, or undefined if it leads elsewhere. Behind a proxy, servers
 * often get their own scheme, port or name wrong, so of a link to the same resource on another host only the query counts.
 */
export function nextPage(page: URL, link: string): URL | undefined {
  const linked = URL.parse(link, page.href);
  const isOwnHost = linked?.hostname === page.hostname;
  if (!linked || (!isOwnHost && lastTwoSteps(linked) !== lastTwoSteps(page))) return undefined;
  const next = Object.assign(new URL(page), { pathname: (isOwnHost ? linked : page).pathname, search: linked.search });
  return withKeysOf(page, next);
}

function pageOf({ url, json, headers }: Answer): Page {
  const { records } = recordsIn(json) ?? {};
  if (!records) throw serverFault(url, "sent a page that is damaged or holds no features.");
  const paging = pagingOf(json);
  const next = paging.next ?? /<([^>]*)>[^,<]*rel="?next\b/.exec(headers.link ?? "")?.[1];
  return { url, records, paging: { ...paging, next } };
}

interface LinkedLayer {
  title: string;
  extension: string;
  accept?: string;
  /** The names that the server may have for an offset, should it give no link. */
  offsetNames?: string[];
}

/** An OGC API or MDS answer with the records of all its pages, as one JSON file. */
export async function joinLinkedPages(client: Client, first: Answer, layer: LinkedLayer): Promise<Fetched> {
  const { title, extension, accept, offsetNames = [] } = layer;
  const pageAt = async (url: URL): Promise<Page> => pageOf(await client.get(url, accept));
  const { records, mayBePartial } = await gatherPages(client, pageOf(first), {
    follow({ url }, link) {
      const next = nextPage(url, link);
      if (!next) throw serverFault(url, "puts its next page on another server, and such links are never followed.");
      return () => pageAt(next);
    },
    byOffset: offsetNames.map((name) => (offset) => pageAt(withQuery(first.url, { [name]: offset }))),
  });
  const { type, crs, coordRefSys, version } = first.json as Properties;
  const member = recordsIn(first.json)?.member ?? "features";
  const whole = { type, crs, coordRefSys, version, ...partialMark(mayBePartial), [member]: records };
  return { file: fileOf(title, extension, JSON.stringify(whole)), mayBePartial };
}
