import { setImmediate as yieldTurn } from "node:timers/promises";
import type { Tables } from "@/lib/db/rows";
import type { Bounds } from "@/lib/geometry/types";
import { type Stage, statusAt } from "@/lib/lifecycle/status";
import { predecessorsOf } from "@/lib/lifecycle/succession";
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

function catalogOf(rows: LightRow[], now: number): Catalog {
  const catalog: Catalog = new Map(rows.map((row) => [row.id, zoneOf(row, now)]));
  for (const zone of catalog.values()) {
    for (const id of zone.prevIds) if (id !== zone.id) catalog.get(id)?.successorIds.push(zone.id);
  }

  // A successor that is itself replaced before it starts hands over when its own successors start.
  // After a split the old zone stays until the last part starts, so that no ground is left bare.
  const takeovers = new Map<string, number>();
  const takeoverOf = (zone: Zone): number => {
    if (!takeovers.has(zone.id)) {
      // Set first, since an adopted feed may hold a loop.
      takeovers.set(zone.id, Infinity);
      const starts = zone.successorIds
        .flatMap((id) => catalog.get(id) ?? [])
        .map((next) => Math.min(startOf(next) ?? Infinity, takeoverOf(next)));
      if (starts.length > 0) takeovers.set(zone.id, Math.max(...starts));
    }
    return takeovers.get(zone.id) ?? Infinity;
  };
  // Newest first keeps the recursion shallow.
  for (const zone of [...catalog.values()].reverse()) {
    const end = Math.min(takeoverOf(zone), zone.retireDate ?? Infinity);
    zone.endsAt = Number.isFinite(end) ? end : null;
    if (zone.successorIds.length > 0) zone.status = "superseded";
  }
  return catalog;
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
