import { type Actor, reaches } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { inBatches } from "@/lib/db/batches";
import type { Write } from "@/lib/db/write";
import { loadZoneCatalog, zoneOf } from "@/lib/geographies/catalog";
import type { Zone } from "@/lib/geographies/zone";
import { LIGHT_COLUMNS } from "@/lib/lifecycle/geography-columns";
import type { ZoneGraph } from "@/lib/timeline/zone-graph";
import { type Link, readLinks } from "./sources/links";
import { readSources, type Source } from "./sources/store";

export interface KnownZone extends Zone {
  shapeHash: string;
}

/** What is stored already, as an import compares a file with it. */
export interface Holdings {
  now: number;
  graph: ZoneGraph;
  /** The drafts, and the live and scheduled zones, of every jurisdiction. */
  zones: Map<string, KnownZone>;
  /** By zone. */
  links: Map<string, Link>;
  /** Those within the actor's reach, the latest read first. */
  sources: Source[];
}

/** Whether an import compares its file with a zone: one within reach, and in the jurisdiction if one was chosen. */
export function isInScope(actor: Actor, jurisdiction: string | undefined, { jurisdictionKey }: Zone): boolean {
  return reaches(actor, jurisdictionKey) && (jurisdiction === undefined || jurisdictionKey === jurisdiction);
}

export async function loadHoldings({ db, now: clock }: App, actor: Actor): Promise<Holdings> {
  const now = clock();
  // Sources first: an edition that is saved in between leaves an old revision here, which the commit then refuses.
  const sources = await readSources(db.read, actor);
  const zones = await zonesBesides(new Map(), { tx: db.read, now, memory: db.memory });
  return {
    now,
    graph: (await loadZoneCatalog(db.read, now, db.memory)).graph,
    zones: new Map(zones.map((zone) => [zone.id, zone])),
    links: await readLinks(db.read),
    sources,
  };
}

/** The drafts and the live and scheduled zones, without some that were read before: in a write, those that have come since. */
export async function zonesBesides(
  seen: Holdings["zones"],
  { tx, now, memory }: Pick<Write, "tx" | "now" | "memory">,
): Promise<KnownZone[]> {
  const draftIds = await tx.geography.findMany({ where: { stage: { not: "published" } }, select: { id: true } });
  const drafts = await inBatches(
    draftIds.map(({ id }) => id).filter((id) => !seen.has(id)),
    (batch) =>
      tx.geography.findMany({ where: { id: { in: batch }, stage: { not: "published" } }, select: LIGHT_COLUMNS }),
  );
  const catalog = await loadZoneCatalog(tx, now, memory);
  const published = await inBatches(
    [...catalog.values()].filter(({ id, status }) => !seen.has(id) && (status === "live" || status === "scheduled")),
    (batch) =>
      tx.geography.findMany({
        where: { id: { in: batch.map(({ id }) => id) } },
        select: { id: true, shapeHash: true },
      }),
  );
  return [
    ...published.map(({ id, shapeHash }) => Object.assign({ shapeHash }, catalog.get(id) as Zone)),
    ...drafts.map((row) => Object.assign(zoneOf(row, now), { shapeHash: row.shapeHash })),
  ];
}
