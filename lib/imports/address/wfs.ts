import { DomUtils, parseDocument } from "htmlparser2";
import { AXES_MARK, isFromMapServer, outlineGml } from "@/lib/formats/gml-outline";
import { pagingOf, partialMark } from "@/lib/formats/paging";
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
  withQuery,
} from "./client";
import { nextPage, recordsIn } from "./linked-pages";
import { gatherPages, type Page } from "./pages";

const TYPE_NAME = /^typeNames?$/i;
const XML = "application/xml, */*;q=0.8";
/** Says nothing of the order of the axes, unlike a URN. */
const SHORT_SYSTEM = /^EPSG:(\d+)$/i;

interface WfsPage extends Page {
  /** True for GML whose systems are named in the short way. */
  hasShortSystem?: boolean;
  isFromMapServer?: boolean;
  /** A file like this page, with these records in it and these marks on it. */
  fileWith(title: string, records: unknown[], marks: Properties): SourceFile;
}

interface FeatureType {
  id: string;
  title: string;
  system: string;
}

const withoutPrefix = (name: string): string => name.replace(/^.*:/, "");

export function isWfs(url: URL): boolean {
  const service = parameterOf(url, /^service$/i);
  if (service) return /^wfs$/i.test(service);
  const isMapServer = /\/mapserv(\.\w+)?$/i.test(url.pathname) || /\.map$/i.test(parameterOf(url, /^map$/i) ?? "");
  const namesType = /\/mapserver\/?$/i.test(url.pathname) && parameterOf(url, TYPE_NAME) !== undefined;
  return isMapServer || namesType || /\/(wfs|ows|WFSServer)\/?$/i.test(url.pathname);
}

/** A server answers in GML unless the address asks for GeoJSON. */
function pageOf({ url, text, json }: Answer): WfsPage {
  const records = recordsIn(json)?.records;
  if (records) {
    const { type, crs } = json as Properties;
    return {
      url,
      records,
      paging: pagingOf(json),
      fileWith: (title, features, marks) => fileOf(title, "geojson", JSON.stringify({ type, crs, ...marks, features })),
    };
  }
  const { root, features, paging } = outlineGml(text);
  if (!root?.name.endsWith("FeatureCollection"))
    throw serverFault(url, "sent a page that is cut short or holds no features.");
  const namespaces =
    text.slice(root.start, text.indexOf(">", root.start)).match(/xmlns[^=\s]*\s*=\s*("[^"]*"|'[^']*')/g) ?? [];
  const isFirstVersion = root.attributes.numberMatched === undefined;
  const member = isFirstVersion ? "gml:featureMember" : root.name.replace("FeatureCollection", "member");
  return {
    url,
    records: features.map(({ start, end }) => text.slice(start, end)),
    // Version 1 counts only what it sends.
    paging: isFirstVersion && (paging.total ?? 0) <= features.length ? { ...paging, total: undefined } : paging,
    hasShortSystem: SHORT_SYSTEM.test(/\bsrsName=["']([^"']*)/.exec(text)?.[1] ?? ""),
    isFromMapServer: isFromMapServer(root.attributes),
    fileWith(title, all, marks) {
      const attributes = [...namespaces, ...Object.entries(marks).map(([name, value]) => `${name}="${value}"`)];
      const members = all.map((each) => `<${member}>${each}</${member}>`);
      return fileOf(title, "gml", `<${root.name} ${attributes.join(" ")}>${members.join("\n")}</${root.name}>`);
    },
  };
}

async function readCapabilities(client: Client, url: URL): Promise<{ version?: string; types: FeatureType[] }> {
  const { text } = await client.get(withQuery(url, { service: "WFS", request: "GetCapabilities" }), XML);
  const named = (name: RegExp) => (element: { name: string }) => name.test(withoutPrefix(element.name));
  const root = DomUtils.findOne(named(/^WFS_Capabilities$/), parseDocument(text, { xmlMode: true }).children);
  if (!root) throw serverFault(url, "did not answer as a WFS does.");
  const types = DomUtils.findAll(named(/^FeatureType$/), root.children).map(({ children }) => {
    const textIn = (name: RegExp): string => DomUtils.textContent(DomUtils.findOne(named(name), children) ?? []).trim();
    return { id: textIn(/^Name$/), title: textIn(/^Title$/), system: textIn(/^Default[SC]RS$/) };
  });
  return { version: root.attribs.version, types };
}

async function offeredTypes(client: Client, url: URL): Promise<Fetched> {
  const { version, types } = await readCapabilities(client, url);
  const layers = types.map(({ id, title }) => ({
    name: title || id,
    id,
    address: withQuery(url, { service: "WFS", request: "GetFeature", version, typeName: id }).href,
  }));
  return { layers };
}

/**
 * From version 1.1 a system that is offered by its URN has its axes as they are registered, which for WGS 84 is latitude
 * first. MapServer keeps to that, and then labels them `EPSG:4326`, by which other servers mean longitude first.
 */
async function hidesRegisteredAxes(client: Client, url: URL, type: string, first: WfsPage): Promise<boolean> {
  if (!first.hasShortSystem || url.searchParams.get("version")?.startsWith("1.0")) return false;
  if (first.isFromMapServer) return true;
  // Its namespace can be changed, which leaves only what it offers.
  if (SHORT_SYSTEM.test(parameterOf(url, /^srsName$/i) ?? "")) return false;
  const { types = [] } = (await ifSupported(readCapabilities(client, url))) ?? {};
  return types.some(({ id, system }) => withoutPrefix(id) === withoutPrefix(type) && system.startsWith("urn:"));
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
  const pageAt = async (address: URL): Promise<Page> => pageOf(await client.get(address, XML));

  const counted =
    first.paging.total === undefined
      ? await ifSupported(client.get(withQuery(url, { resultType: "hits", outputFormat: undefined }), XML))
      : undefined;
  const size = { [url.searchParams.has("typeNames") ? "count" : "maxFeatures"]: first.records.length };
  const { records, mayBePartial } = await gatherPages(client, first, {
    hits: counted && outlineGml(counted.text).paging.total,
    follow(_, link) {
      const next = nextPage(url, link);
      return next && (() => pageAt(next));
    },
    byOffset: [(startIndex) => pageAt(withQuery(url, { startIndex, ...size }))],
  });
  const axes = (await hidesRegisteredAxes(client, url, type, first)) ? { [AXES_MARK]: true } : {};
  return {
    file: first.fileWith(withoutPrefix(type), records, { ...axes, ...partialMark(mayBePartial) }),
    mayBePartial,
  };
}
