import { isRecord, textOf } from "@/lib/formats/values";
import type { Properties } from "@/lib/geometry/types";
import {
  type Client,
  type Fetched,
  fileOf,
  ifSupported,
  serverFault,
  shortAnswer,
  withPath,
  withQuery,
} from "./client";

const SERVICE = /^(.*\/(?:Feature|Map)Server)(?:\/(\d+))?(?:\/query)?\/?$/i;
/** What a pasted query may say about which features are meant. Whatever would thin, cut or move them is dropped. */
const KEPT = /^(token|apiKey|where|objectIds|time|geometry|geometryType|inSR|spatialRel|distance|units|gdbVersion)$/i;
const LARGEST_PAGE = 2000;
/** Ids go in the address, which servers cut off at about 2,000 characters. */
const IDS_IN_A_REQUEST = 100;

type Ask = (parameters: Record<string, string | number | undefined>) => Promise<Properties>;

export const isArcGis = (url: URL): boolean => SERVICE.test(url.pathname);

async function getObject(client: Client, url: URL): Promise<Properties> {
  const { json } = await client.get(withQuery(url, { f: "json" }));
  if (!isRecord(json)) throw serverFault(url, "did not answer as an ArcGIS service does. It may need a sign-in.");
  return json;
}

const recordsOf = (list: unknown): Properties[] => (Array.isArray(list) ? list.filter(isRecord) : []);

/** Pages by offset. A page may be short or even empty and still not the last, so only the server's flag and count say. */
async function* pagesByOffset(
  ask: Ask,
  size: number,
  total: number | undefined,
  idField: string,
): AsyncGenerator<Properties> {
  for (let offset = 0; ; ) {
    const page = await ask({ resultOffset: offset, resultRecordCount: size, orderByFields: idField || undefined });
    yield page;
    const held = recordsOf(page.features).length;
    offset += held || size;
    const hasMore = page.exceededTransferLimit === true || (held > 0 && offset < (total ?? 0));
    if (!hasMore || (held === 0 && offset > (total ?? 0) + 10 * size)) return;
  }
}

/** Servers before 10.3, and layers kept in files, have no paging. Their list of ids has no limit. */
async function* pagesByIds(ask: Ask, size: number): AsyncGenerator<Properties> {
  const first = await ask({});
  const { objectIds } =
    first.exceededTransferLimit || recordsOf(first.features).length >= size
      ? await ask({ returnIdsOnly: "true" })
      : { objectIds: [] };
  const ids = Array.isArray(objectIds) ? objectIds : [];
  if (ids.length === 0) yield first;
  const step = Math.min(size, IDS_IN_A_REQUEST);
  for (let at = 0; at < ids.length; at += step) yield await ask({ objectIds: ids.slice(at, at + step).join(",") });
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

  const query = withQuery(
    withPath(url, `${url.pathname}/query`),
    url.searchParams.has("where") ? {} : { where: "1=1" },
  );
  const { count } = (await ifSupported(getObject(client, withQuery(query, { returnCountOnly: "true" })))) ?? {};
  const total = typeof count === "number" ? count : undefined;
  client.count(0, total);
  const ask: Ask = (parameters) =>
    getObject(
      client,
      withQuery(
        query,
        parameters.returnIdsOnly ? parameters : { outFields: "*", returnGeometry: "true", ...parameters },
      ),
    );
  const idField = textOf(
    layer.objectIdField ?? recordsOf(layer.fields).find(({ type }) => type === "esriFieldTypeOID")?.name,
  );
  const size = Math.min(Number(layer.maxRecordCount) || 1000, LARGEST_PAGE);
  const { supportsPagination, supportsOrderBy } = isRecord(layer.advancedQueryCapabilities)
    ? layer.advancedQueryCapabilities
    : ({} as Properties);
  const pages = supportsPagination
    ? pagesByOffset(ask, size, total, supportsOrderBy === false ? "" : idField)
    : pagesByIds(ask, size);

  const features = new Map<unknown, Properties>();
  let first: Properties | undefined;
  let isCut = false;
  for await (const page of pages) {
    const [before, sent] = [features.size, recordsOf(page.features)];
    if (sent.length > 0) first ??= page;
    for (const feature of sent)
      features.set(
        (isRecord(feature.attributes) ? feature.attributes[idField] : undefined) ?? JSON.stringify(feature),
        feature,
      );
    client.count(features.size, total);
    isCut = page.exceededTransferLimit === true;
    // A server that ignores the offset sends its first page for ever.
    if (sent.length > 0 && features.size === before) break;
  }
  if (total === undefined ? isCut : features.size < total) throw shortAnswer(url, features.size, total);
  const { geometryType = layer.geometryType, spatialReference } = first ?? {};
  const whole = { objectIdFieldName: idField, geometryType, spatialReference, features: [...features.values()] };
  // A table has no geometry of its own, and may have columns of coordinates.
  const content = geometryType ? whole : whole.features.map(({ attributes }) => attributes);
  return { file: fileOf(textOf(layer.name), "json", JSON.stringify(content)) };
}
