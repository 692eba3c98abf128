import { pagingOf } from "@/lib/formats/paging";
import { isRecord, textOf } from "@/lib/formats/values";
import type { Properties } from "@/lib/geometry/types";
import { type Answer, type Client, serverFault, shortAnswer, withQuery } from "./client";
import { KEY_PARAMETER } from "./keys";

/** The features of a GeoJSON page, or the geographies of an MDS one. */
export function recordsIn(json: unknown): { member: "features" | "geographies"; records: unknown[] } | undefined {
  if (!isRecord(json)) return undefined;
  if (json.type === "FeatureCollection" && Array.isArray(json.features))
    return { member: "features", records: json.features };
  const { geographies } = isRecord(json.data) ? json.data : json;
  return Array.isArray(geographies) ? { member: "geographies", records: geographies } : undefined;
}

/** Adds the records that are not there yet, and says whether there were any. An id alone may repeat within a layer. */
export function addNew(all: Map<string, unknown>, records: unknown[]): boolean {
  const before = all.size;
  const seen = new Map<string, number>();
  for (const record of records) {
    // GeoServer makes up new ids for each answer where a table has no key.
    const text = (typeof record === "string" ? record : textOf(record)).replace(
      /fid-+[\da-f]+_[\da-f]+_-?[\da-f]+/g,
      "",
    );
    const repeat = (seen.get(text) ?? 0) + 1;
    seen.set(text, repeat);
    all.set(`${repeat} ${text}`, record);
  }
  return all.size > before;
}

/** A page's link to the next, on the server that sent it. Behind a proxy, servers often get their own scheme or port wrong. */
export function nextPage(page: URL, link: string): URL {
  const linked = URL.canParse(link, page.href) ? new URL(link, page) : undefined;
  if (linked?.hostname !== page.hostname)
    throw serverFault(page, "puts its next page on another server, and such links are never followed.");
  const next = Object.assign(new URL(page), { pathname: linked.pathname, search: linked.search });
  const keys = [...page.searchParams].filter(([name]) => KEY_PARAMETER.test(name) && !next.searchParams.has(name));
  return keys.length > 0 ? withQuery(next, Object.fromEntries(keys)) : next;
}

function nextIn({ json, headers }: Answer): string | undefined {
  return pagingOf(json).next ?? /<([^>]*)>[^,<]*rel="?next\b/.exec(headers.link ?? "")?.[1];
}

/** An OGC API or MDS answer with the records of all its pages, as one JSON document. */
export async function joinLinkedPages(client: Client, first: Answer, accept?: string): Promise<string> {
  const { total } = pagingOf(first.json);
  const all = new Map<string, unknown>();
  for (let page = first; ; ) {
    const { records } = recordsIn(page.json) ?? {};
    if (!records) throw serverFault(page.url, "sent a page that is damaged or holds no features.");
    const hasGrown = addNew(all, records);
    client.count(all.size, total);
    const next = nextIn(page);
    if (!next || records.length === 0 || all.size === total) break;
    if (!hasGrown) throw shortAnswer(page.url, all.size, total);
    page = await client.get(nextPage(page.url, next), accept);
  }
  if (all.size < (total ?? 0)) throw shortAnswer(first.url, all.size, total);
  const { type, crs, coordRefSys, version } = first.json as Properties;
  return JSON.stringify({
    type,
    crs,
    coordRefSys,
    version,
    [recordsIn(first.json)?.member ?? "features"]: [...all.values()],
  });
}
