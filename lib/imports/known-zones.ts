import { type Actor, reaches } from "@/lib/access/actor";
import { inBatches, insertInTurns } from "@/lib/db/batches";
import type { Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { isRecord } from "@/lib/formats/values";
import { loadZoneCatalog, zoneOf } from "@/lib/geographies/catalog";
import type { Zone } from "@/lib/geographies/zone";
import { LIGHT_COLUMNS } from "@/lib/lifecycle/geography-columns";

/** Where a geography came from. It is kept under `import` in its private metadata. */
export interface Origin {
  file: string;
  /** Shared by all that one file made and by all that its later editions make, to tell which have gone. */
  series: string;
  attributes: Record<string, string>;
  /** A `Recipe`, unless someone has edited the metadata. */
  recipe?: unknown;
  /** The coordinate system that the person chose. */
  crs?: string;
  /** The address that it came from, and how that was read. */
  source?: unknown;
}

export interface KnownZone extends Zone {
  shapeHash: string;
  origin?: Origin;
}

function originIn(metadata: string | undefined): Origin | undefined {
  // Anyone with a token may have replaced the metadata with anything.
  const origin: unknown = JSON.parse(metadata ?? "{}")?.import;
  return isRecord(origin) && typeof origin.series === "string" && isRecord(origin.attributes)
    ? (origin as unknown as Origin)
    : undefined;
}

/** The drafts, and the live and scheduled zones, that an import by this actor could repeat or replace. */
export async function knownZones(
  tables: Tables,
  actor: Actor,
  now: number,
  jurisdiction?: string,
): Promise<KnownZone[]> {
  const drafts = await tables.geography.findMany({ where: { stage: { not: "published" } }, select: LIGHT_COLUMNS });
  const published = [...(await loadZoneCatalog(tables, now)).values()].filter(
    ({ status }) => status === "live" || status === "scheduled",
  );
  const zones = [...published, ...drafts.map((row) => zoneOf(row, now))].filter(
    ({ jurisdictionKey }) =>
      reaches(actor, jurisdictionKey) && (jurisdiction === undefined || jurisdictionKey === jurisdiction),
  );
  const ids = zones.map(({ id }) => id);
  const hashes = await inBatches(ids, (batch) =>
    tables.geography.findMany({ where: { id: { in: batch } }, select: { id: true, shapeHash: true } }),
  );
  const stored = await inBatches(ids, (batch) =>
    tables.metadata.findMany({ where: { kind: "geography", subjectId: { in: batch } } }),
  );
  const hashOf = new Map(hashes.map(({ id, shapeHash }) => [id, shapeHash]));
  const metadataOf = new Map(stored.map(({ subjectId, value }) => [subjectId, value]));
  return zones.map((zone) => ({
    ...zone,
    shapeHash: hashOf.get(zone.id) ?? "",
    origin: originIn(metadataOf.get(zone.id)),
  }));
}

export async function recordOrigins(write: Write, origins: [zoneId: string, origin: Origin][]): Promise<void> {
  await insertInTurns(origins, (part) =>
    write.tx.metadata.createMany({
      data: part.map(([subjectId, origin]) => ({
        kind: "geography",
        subjectId,
        value: JSON.stringify({ import: origin }),
      })),
    }),
  );
}
