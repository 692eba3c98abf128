import { DomUtils, parseDocument } from "htmlparser2";
import { outlineGml } from "@/lib/formats/gml-outline";
import { type Paging, pagingOf } from "@/lib/formats/paging";
import type { SourceFile } from "@/lib/formats/types";
import type { Properties } from "@/lib/geometry/types";
import {
  type Answer,
  type Client,
  type Fetched,
  fileOf,
  ifSupported,
  parameterOf,
  serverFault,
  shortAnswer,
  withQuery,
} from "./client";
import { addNew, nextPage, recordsIn } from "./linked-pages";

const TYPE_NAME = /^typeNames?$/i;
const XML = "application/xml, */*;q=0.8";

interface Page {
  records: unknown[];
  paging: Paging;
  /** A file like this page, with these records in it. */
  fileWith(title: string, records: unknown[]): SourceFile;
}

export function isWfs(url: URL): boolean {
  const service = parameterOf(url, /^service$/i);
  return service ? /^wfs$/i.test(service) : /\/(wfs|ows|WFSServer)\/?$/i.test(url.pathname);
}

/** A server answers in GML unless the address asks for GeoJSON. */
function pageOf({ url, text, json }: Answer): Page {
  const records = recordsIn(json)?.records;
  if (records) {
    const { type, crs } = json as Properties;
    return {
      records,
      paging: pagingOf(json),
      fileWith: (title, features) => fileOf(title, "geojson", JSON.stringify({ type, crs, features })),
    };
  }
  const { root, features, paging } = outlineGml(text);
  if (!root?.name.endsWith("FeatureCollection"))
    throw serverFault(url, "sent a page that is cut short or holds no features.");
  const namespaces =
    text.slice(root.start, text.indexOf(">", root.start)).match(/xmlns[^=\s]*\s*=\s*("[^"]*"|'[^']*')/g) ?? [];
  const member =
    root.attributes.numberMatched === undefined
      ? "gml:featureMember"
      : root.name.replace("FeatureCollection", "member");
  return {
    records: features.map(({ start, end }) => text.slice(start, end)),
    paging,
    fileWith: (title, all) =>
      fileOf(
        title,
        "gml",
        `<${root.name} ${namespaces.join(" ")}>${all.map((each) => `<${member}>${each}</${member}>`).join("\n")}</${root.name}>`,
      ),
  };
}

async function offeredTypes(client: Client, url: URL): Promise<Fetched> {
  const { text } = await client.get(withQuery(url, { service: "WFS", request: "GetCapabilities" }), XML);
  const named = (name: string) => (element: { name: string }) => element.name.replace(/^.*:/, "") === name;
  const root = DomUtils.findOne(named("WFS_Capabilities"), parseDocument(text, { xmlMode: true }).children);
  if (!root) throw serverFault(url, "did not answer as a WFS does.");
  const layers = DomUtils.findAll(named("FeatureType"), root.children).map(({ children }) => {
    const [id = "", title] = ["Name", "Title"].map((name) =>
      DomUtils.textContent(DomUtils.findOne(named(name), children) ?? []).trim(),
    );
    const address = withQuery(url, {
      service: "WFS",
      request: "GetFeature",
      version: root.attribs.version,
      typeName: id,
    }).href;
    return { name: title || id, id, address };
  });
  return { layers };
}

function requestFor(given: URL, type: string, version: string): URL {
  const isSecond = version.startsWith("2");
  const format = parameterOf(given, /^outputFormat$/i);
  return withQuery(given, {
    ...{ service: "WFS", request: "GetFeature", version },
    ...{ typeNames: isSecond ? type : undefined, typeName: isSecond ? undefined : type },
    outputFormat: /json|gml/i.test(format ?? "") ? format : undefined,
    // GeoServer's sample links stop at 50 features.
    ...{ count: undefined, maxFeatures: undefined, startIndex: undefined, resultType: undefined },
  });
}

/** All the features of one type. Without a type in the address, the types on offer. */
export async function fetchWfs(client: Client, given: URL): Promise<Fetched> {
  const type = parameterOf(given, TYPE_NAME);
  if (!type) return offeredTypes(client, given);
  const stated = parameterOf(given, /^version$/i);
  // With no start index, which GeoServer refuses for a table that has no key.
  let url = requestFor(given, type, stated ?? "2.0.0");
  let answer = await (stated ? client.get(url, XML) : ifSupported(client.get(url, XML)));
  if (!answer) {
    url = requestFor(given, type, "1.1.0");
    answer = await client.get(url, XML);
  }
  const first = pageOf(answer);
  const title = type.replace(/^.*:/, "");

  // Version 1 counts only what it sends, and version 2 may say "unknown". Asked for hits, both count everything.
  const hits = await (first.paging.total === undefined || !/numberMatched|totalFeatures/.test(answer.text)
    ? ifSupported(client.get(withQuery(url, { resultType: "hits", outputFormat: undefined }), XML))
    : undefined);
  const total = hits
    ? outlineGml(hits.text).paging.total
    : /numberMatched|totalFeatures/.test(answer.text)
      ? first.paging.total
      : undefined;
  client.count(first.records.length, total);
  if (total !== undefined && first.records.length >= total && !first.paging.next)
    return { file: first.fileWith(title, first.records) };

  const size = { [url.searchParams.has("typeNames") ? "count" : "maxFeatures"]: first.records.length };
  const pageAt = async (startIndex: number): Promise<Page | undefined> => {
    const got = await ifSupported(client.get(withQuery(url, { startIndex, ...size }), XML));
    return got && pageOf(got);
  };
  const all = new Map<string, unknown>();
  // Some servers sort only when they page, so the first page is asked for again.
  let page: Page | undefined = (total !== undefined && (await pageAt(0))) || first;
  while (page && addNew(all, page.records) && all.size !== total) {
    client.count(all.size, total);
    const next: string | undefined = page.paging.next;
    page =
      next && URL.parse(next, url.href)?.hostname === url.hostname
        ? pageOf(await client.get(nextPage(url, next), XML))
        : await pageAt(all.size);
  }
  const hasEnded = page?.records.length === 0;
  if (total === undefined ? !hasEnded && first.paging.hasOthers : all.size < total)
    throw shortAnswer(url, all.size, total);
  const warning = `${url.host} neither counts nor pages its features, so check that ${all.size} is all of them.`;
  return {
    file: first.fileWith(title, [...all.values()]),
    warning: total === undefined && !hasEnded ? warning : undefined,
  };
}
