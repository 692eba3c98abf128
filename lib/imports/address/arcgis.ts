import { partialMark } from "@/lib/formats/paging";
import { textOf } from "@/lib/formats/values";
import type { Properties } from "@/lib/geometry/types";
import { isRecord } from "@/lib/json";
import { type Client, type Fetched, fileOf, ifSupported, serverFault, withPath, withQuery } from "./client";
import { type AskForPage, contentOf, gatherPages, type Page } from "./pages";

const SERVICE = /^(.*\/(?:Feature|Map)Server)(?:\/(\d+))?(?:\/query)?\/?$/i;
/** What a pasted query may say about which features are meant. Whatever would thin, cut or move them is dropped. */
const KEPT = /^(token|apiKey|where|objectIds|time|geometry|geometryType|inSR|spatialRel|distance|units|gdbVersion)$/i;
const LARGEST_PAGE = 2000;
/** Ids go in the address, which servers cut off at about 2,000 characters. */
const IDS_IN_A_REQUEST = 100;
const MOST_EMPTY_PAGES = 50;

type QueryParameters = Record<string, string | number | undefined>;

/** The query of one layer. */
interface Query {
  url: URL;
  /** Remembers the first answer that holds features, and the ids of all. */
  page(parameters: QueryParameters): Promise<Page>;
  /** The most features that the layer sends at once. */
  size: number;
  idsSent: Set<string>;
}

export const isArcGis = (url: URL): boolean => SERVICE.test(url.pathname);

async function getObject(client: Client, url: URL): Promise<Properties> {
  const { json } = await client.get(withQuery(url, { f: "json" }));
  if (!isRecord(json)) throw serverFault(url, "did not answer as an ArcGIS service does. It may need a sign-in.");
  return json;
}

const recordsOf = (list: unknown): Properties[] => (Array.isArray(list) ? list.filter(isRecord) : []);

/** A spatial filter is applied after the paging, so a page may be empty and still not the last. */
function byOffset({ url, page, size }: Query, orderByFields: string | undefined): AskForPage {
  let passed = 0;
  return async (offset) => {
    for (let empty = 0; empty < MOST_EMPTY_PAGES; empty += 1) {
      const sent = await page({ resultOffset: offset + passed, resultRecordCount: size, orderByFields });
      if (sent.records.length > 0 || !sent.paging.isCut) return sent;
      passed += size;
    }
    throw serverFault(url, "sends one empty page after another.");
  };
}

/** Servers before 10.3, and layers kept in files, have no paging. Their list of ids has no limit. */
function byIds(client: Client, { url, page, size, idsSent }: Query, first: Page): AskForPage {
  let ids: string[] | undefined;
  return async () => {
    if (!ids) {
      const { objectIds } = await getObject(client, withQuery(url, { returnIdsOnly: "true" }));
      const least = first.records.length + Number(first.paging.isCut);
      if (!Array.isArray(objectIds) || objectIds.length < least)
        throw serverFault(url, "does not list all of its ids.");
      ids = objectIds.map(textOf);
    }
    const wanted = ids.filter((id) => !idsSent.has(id)).slice(0, Math.min(size, IDS_IN_A_REQUEST));
    const records = wanted.length > 0 ? (await page({ objectIds: wanted.join(",") })).records : [];
    if (wanted.length > 0 && records.length === 0) throw serverFault(url, "does not send the features that it lists.");
    return { url, records, paging: { total: ids.length, hasOthers: false } };
  };
}

/** A layer of a feature or map service, in its own coordinate system, so that it lands where its exported files do. */
export async function fetchArcGis(client: Client, given: URL): Promise<Fetched> {
  const [, service = "", id] = SERVICE.exec(given.pathname) ?? [];
  const dropped = [...given.searchParams].filter(([name, value]) => !KEPT.test(name) || !value);
  const url = withQuery(
    withPath(given, id ? `${service}/${id}` : service),
    Object.fromEntries(dropped.map(([name]) => [name, undefined])),
  );
  const layer = await getObject(client, url);
  if (!id || layer.type === "Group Layer") {
    const offered = recordsOf(id ? layer.subLayers : layer.layers).filter(
      ({ subLayerIds, type }) => !subLayerIds && type !== "Raster Layer",
    );
    return {
      layers: offered.map((each) => ({
        name: textOf(each.name),
        address: withPath(url, `${service}/${textOf(each.id)}`).href,
      })),
    };
  }
  if (layer.type === "Raster Layer") throw serverFault(url, "has a picture at this address, and no shapes.");

  return fetchLayer(client, url, layer);
}

async function fetchLayer(client: Client, layerUrl: URL, layer: Properties): Promise<Fetched> {
  const filter = layerUrl.searchParams.has("where") ? {} : { where: "1=1" };
  const url = withQuery(withPath(layerUrl, `${layerUrl.pathname}/query`), filter);
  const { count } = (await ifSupported(getObject(client, withQuery(url, { returnCountOnly: "true" })))) ?? {};
  const hits = typeof count === "number" ? count : undefined;
  client.count(0, hits);
  const idField = textOf(
    layer.objectIdField ?? recordsOf(layer.fields).find(({ type }) => type === "esriFieldTypeOID")?.name,
  );
  const keyOf = (feature: unknown): string => {
    const attributes = isRecord(feature) && isRecord(feature.attributes) ? feature.attributes : {};
    return textOf(attributes[idField]) || contentOf(feature);
  };

  let sample: Properties | undefined;
  const query: Query = {
    url,
    size: Math.min(Number(layer.maxRecordCount) || 1000, LARGEST_PAGE),
    idsSent: new Set(),
    async page(parameters) {
      const answer = await getObject(client, withQuery(url, { outFields: "*", returnGeometry: "true", ...parameters }));
      const records = recordsOf(answer.features);
      if (records.length > 0) sample ??= answer;
      for (const feature of records) query.idsSent.add(keyOf(feature));
      const isCut = answer.exceededTransferLimit === true;
      // A count below the layer's limit was not cut off by it.
      const total = hits !== undefined && hits < query.size ? hits : undefined;
      return { url, records, paging: { total, isCut, hasOthers: isCut } };
    },
  };
  const abilities = isRecord(layer.advancedQueryCapabilities) ? layer.advancedQueryCapabilities : {};
  const order = abilities.supportsOrderBy === false ? undefined : idField || undefined;
  const paged = abilities.supportsPagination ? byOffset(query, order) : undefined;
  const first = await (paged ? paged(0) : query.page({}));
  const ways = [paged ?? [], byIds(client, query, first)].flat();
  const { records, mayBePartial } = await gatherPages(client, first, { byOffset: ways, hits, keyOf });

  const { geometryType = layer.geometryType, spatialReference } = sample ?? {};
  const mark = partialMark(mayBePartial);
  // A table has no geometry of its own, and may have columns of coordinates.
  const content = geometryType
    ? { objectIdFieldName: idField, geometryType, spatialReference, ...mark, features: records }
    : { ...mark, rows: recordsOf(records).map(({ attributes }) => attributes) };
  return { file: fileOf(textOf(layer.name), "json", JSON.stringify(content)), mayBePartial };
}
