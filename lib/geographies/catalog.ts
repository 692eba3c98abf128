import { setImmediate as yieldTurn } from "node:timers/promises";
import type { App } from "@/lib/app";
import { PublishedMemory, publishedPages } from "@/lib/db/published-memory";
import type { Tables } from "@/lib/db/rows";
import { boundsOfRow, LIGHT_COLUMNS, type LightRow } from "@/lib/lifecycle/geography-columns";
import { type Stage, statusAt } from "@/lib/lifecycle/status";
import { predecessorsOf } from "@/lib/lifecycle/succession";
import { type DatedZone, linkZones, type ZoneGraph, type ZoneRecord } from "@/lib/timeline/zone-graph";
import { zoneOutlook } from "@/lib/timeline/zone-outlook";
import { withFacts, type ZoneFacts } from "./facts";
import { startOf, type Zone } from "./zone";

const PAGE_SIZE = 250;
const ZONES_PER_TURN = 1000;

/**
 * Every published geography by id, in the order of the ledger. `graph` holds the same geographies as the timeline knows
 * them. It travels with the catalog, because the server and each of Next's bundles share a catalog but not their modules.
 */
export type ZoneCatalog = Map<string, Zone> & { graph: ZoneGraph };

interface Loaded {
  rows: (LightRow & ZoneFacts)[];
  /** The last catalog made of these rows, with the changeable columns that it had and the times for which it holds. */
  made?: { catalog: ZoneCatalog; columns: string; from: number; until: number };
}

/** With the database's `memory`, it loads only what is new, and gives the same catalog while nothing is. Never alter it. */
export async function loadZoneCatalog(
  tables: Tables,
  now: number,
  memory = new PublishedMemory(),
): Promise<ZoneCatalog> {
  const loaded = await memory.recall<Loaded>(tables, "geographies", async (before = { rows: [] }, range) => {
    const added: Loaded["rows"] = [];
    const pages = publishedPages(range, PAGE_SIZE, (query) =>
      tables.geography.findMany({ ...query, select: LIGHT_COLUMNS }),
    );
    for await (const page of pages) added.push(...(await withFacts(tables, page)));
    return added.length > 0 ? { rows: [...before.rows, ...added] } : before;
  });
  // These two columns are all that can change in a published row.
  const changeable = await tables.geography.findMany({
    where: { stage: "published", OR: [{ retireDate: { not: null } }, { jurisdictionKey: { not: null } }] },
    select: { id: true, retireDate: true, jurisdictionKey: true },
  });
  const columns = JSON.stringify(changeable);
  const { made } = loaded;
  if (made?.columns === columns && made.from <= now && now < made.until) return made.catalog;

  const byId = new Map(changeable.map((row) => [row.id, row]));
  const rows = loaded.rows.map((row) => ({ ...row, retireDate: null, jurisdictionKey: null, ...byId.get(row.id) }));
  const catalog = await catalogOf(rows, now);
  loaded.made = { catalog, columns, from: now, until: nextStatusChange(catalog, now) };
  return catalog;
}

/** The next time at which a status changes with no write. */
export function nextStatusChange(catalog: ZoneCatalog, now: number): number {
  let next = Infinity;
  for (const zone of catalog.values()) {
    for (const date of [startOf(zone), zone.retireDate]) if (date !== null && date > now) next = Math.min(next, date);
  }
  return next;
}

/** With thousands of zones this takes long enough for polls to notice, so it gives up the thread now and then. */
async function catalogOf(rows: Loaded["rows"], now: number): Promise<ZoneCatalog> {
  const isLarge = rows.length > ZONES_PER_TURN;
  if (isLarge) await yieldTurn();
  const graph = linkZones(rows.map(recordOf));
  const catalog: ZoneCatalog = Object.assign(new Map<string, Zone>(), { graph });
  for (const [index, row] of rows.entries()) {
    if (isLarge && index % ZONES_PER_TURN === 0) await yieldTurn();
    const zone = graph.get(row.id) as DatedZone;
    const endsAt = Number.isFinite(zone.end) ? zone.end : null;
    const { successorIds, copyOf } = zone;
    catalog.set(
      row.id,
      Object.assign(zoneOf(row, now), { endsAt, successorIds, copyOf }, zoneOutlook(graph, zone, now)),
    );
  }
  return catalog;
}

function recordOf(row: LightRow & ZoneFacts): ZoneRecord {
  const { id, name, retireDate, area, jurisdictionKey, copyOf, ruleId } = row;
  // Another system's split may have been adopted a part at a time.
  const publication = row.adopted ? "adopted" : (row.proposalId ?? id);
  const start = startOf(row) ?? 0;
  return {
    id,
    name,
    start,
    retireDate,
    prevIds: predecessorsOf(row),
    publication,
    copyOf,
    ruleId,
    area,
    bounds: boundsOfRow(row),
    jurisdictionKey,
  };
}

/** A row on its own, as if nothing had replaced it: right for a draft. */
export function zoneOf(row: LightRow, now: number): Zone {
  const isDraft = row.stage !== "published";
  return {
    id: row.id,
    name: row.name,
    description: row.description,
    type: row.type,
    stage: row.stage as Stage,
    status: statusAt({ stage: row.stage, startsAt: startOf(row), retiresAt: row.retireDate, superseded: false }, now),
    revision: row.revision,
    jurisdictionKey: row.jurisdictionKey,
    publishedDate: row.publishedDate,
    effectiveDate: row.effectiveDate,
    retireDate: row.retireDate,
    endsAt: row.retireDate,
    prevIds: predecessorsOf(row),
    successorIds: [],
    adopted: row.adopted,
    area: row.area,
    perimeter: row.perimeter,
    vertices: row.vertices,
    bounds: boundsOfRow(row),
    updatedAt: row.updatedAt,
    reviewNote: (isDraft && row.reviewNote) || undefined,
    reviewComment: (isDraft && row.reviewComment) || undefined,
  };
}

/** The catalog for reading, shared by all requests until something changes it. Never alter it. */
export async function currentZoneCatalog(app: App): Promise<ZoneCatalog> {
  return app.cache.remember("catalog", ["geographies"], async (now) => {
    const value = await loadZoneCatalog(app.db.read, now, app.db.memory);
    return { value, expiresAt: nextStatusChange(value, now) };
  });
}

export function withEarlierVersions(catalog: ZoneCatalog, ids: string[]): string[] {
  const versions = new Set(ids);
  for (const id of versions) for (const earlier of catalog.get(id)?.prevIds ?? []) versions.add(earlier);
  return [...versions];
}
