import { setImmediate as yieldTurn } from "node:timers/promises";
import type { Tables } from "@/lib/db/rows";
import type { Bounds } from "@/lib/geometry/types";
import { type Stage, statusAt } from "@/lib/lifecycle/status";
import { predecessorsOf } from "@/lib/lifecycle/succession";
import { type DatedZone, linkZones, type ZoneGraph, type ZoneRecord } from "@/lib/timeline/zone-graph";
import { zoneOutlook } from "@/lib/timeline/zone-outlook";
import { LIGHT_COLUMNS, type LightRow } from "./columns";
import { startOf, type Zone } from "./zone";

const PAGE_SIZE = 250;

/** Every published geography by id, in the order of the ledger. */
export type Catalog = Map<string, Zone>;

export async function loadCatalog(tables: Tables, now: number): Promise<Catalog> {
  const rows: LightRow[] = [];
  // In pages, because SQLite's driver holds the thread for as long as a query takes.
  for (let more = true; more; await yieldTurn()) {
    const page = await tables.geography.findMany({
      where: { ledgerSequence: { gt: rows.at(-1)?.ledgerSequence ?? 0 } },
      select: LIGHT_COLUMNS,
      orderBy: { ledgerSequence: "asc" },
      take: PAGE_SIZE,
    });
    rows.push(...page);
    more = page.length === PAGE_SIZE;
  }
  return catalogOf(rows, now);
}

// On globalThis because the server and Next each hold their own copy of this module, and share one catalog.
const holder = globalThis as { zonebookGraphs?: WeakMap<Catalog, ZoneGraph> };
holder.zonebookGraphs ??= new WeakMap();
const graphs = holder.zonebookGraphs;

/** The same geographies as the timeline knows them. */
export function graphOf(catalog: Catalog): ZoneGraph {
  return graphs.get(catalog) as ZoneGraph;
}

function catalogOf(rows: LightRow[], now: number): Catalog {
  const graph = linkZones(recordsOf(rows));
  const catalog: Catalog = new Map();
  for (const row of rows) {
    const zone = graph.get(row.id) as DatedZone;
    const endsAt = Number.isFinite(zone.end) ? zone.end : null;
    const { successorIds, copyOf } = zone;
    catalog.set(row.id, { ...zoneOf(row, now), endsAt, successorIds, copyOf, ...zoneOutlook(graph, zone, now) });
  }
  graphs.set(catalog, graph);
  return catalog;
}

function recordsOf(rows: LightRow[]): ZoneRecord[] {
  const contentOf = (row: LightRow): string => JSON.stringify([row.shapeHash, row.name, row.type, row.description]);
  const seen = new Map<string, { row: LightRow; originalId: string }>();
  return rows.map((row) => {
    const { id, name, retireDate, area, jurisdictionKey } = row;
    const prevIds = predecessorsOf(row);
    const same = prevIds
      .flatMap((other) => seen.get(other) ?? [])
      .find((other) => contentOf(other.row) === contentOf(row));
    seen.set(id, { row, originalId: same?.originalId ?? id });
    // Another system's split may have been adopted a part at a time.
    const publication = row.adopted ? "adopted" : row.updatedAt;
    return {
      id,
      name,
      start: startOf(row) ?? 0,
      retireDate,
      prevIds,
      publication,
      copyOf: same?.originalId,
      area,
      jurisdictionKey,
    };
  });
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
    bounds: row.west === null ? null : ([row.west, row.south, row.east, row.north] as Bounds),
    updatedAt: row.updatedAt,
    reviewNote: (isDraft && row.reviewNote) || undefined,
    reviewComment: (isDraft && row.reviewComment) || undefined,
  };
}
