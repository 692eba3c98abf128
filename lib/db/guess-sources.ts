import { randomUUID } from "node:crypto";
import { z } from "zod";
import { groupBy } from "@/lib/group-by";
import { nameSchema, uuidSchema } from "@/lib/mds/values";
import { insertRows, type Session, type Value } from "./session";

// Releases before migration 0014 stored no sources. They left a note in each imported zone's private metadata, with a
// `series` that a file shared with its later editions. This file makes a source of each series, once.

const anyObject = z.record(z.string(), z.unknown());

/** Anyone with a token may have replaced the metadata with anything. */
const originSchema = z.object({
  import: z.object({
    series: z.string(),
    attributes: z.record(z.string(), z.string().catch("")),
    file: nameSchema.catch("Imported file"),
    recipe: anyObject.catch({}),
    crs: z.string().optional().catch(undefined),
    source: z
      .object({ read: z.looseObject({ address: z.url().regex(/^[\x21-\x7e]+$/) }), at: z.number() })
      .optional()
      .catch(undefined),
  }),
});

interface ImportedZone {
  /** That of its original, if it only repeats another record on other dates. */
  id: string;
  name: string;
  shapeHash: string;
  jurisdictionKey: string | null;
  prevIds: string[];
  createdAt: number;
  origin: z.output<typeof originSchema>["import"];
}

export async function guessSources(session: Session): Promise<void> {
  const bySeries = groupBy(await readImportedZones(session), (zone) => zone.origin.series);
  const takenIds = new Set<string>();
  for (const [series, zones] of bySeries) {
    // Links to "Check for a new edition" hold the series.
    const wanted = uuidSchema.safeParse(series).data;
    const sourceId = wanted && !takenIds.has(wanted) ? wanted : randomUUID();
    takenIds.add(sourceId);
    const featureIds = featureIdsOf(zones);
    await insertRows(session, "Source", [sourceOf(sourceId, zones, new Set(featureIds.values()).size)]);
    const links = zones.map(({ id, name, shapeHash, origin }) => {
      const attributes = JSON.stringify(origin.attributes);
      return { zoneId: id, sourceId, featureId: featureIds.get(id), name, shapeHash, attributes };
    });
    await insertRows(session, "SourceLink", links);
  }
}

/** Oldest first. */
async function readImportedZones(session: Session): Promise<ImportedZone[]> {
  const rows = await session.query(`
    SELECT COALESCE(f."copyOf", g."id"), g."name", g."shapeHash", g."jurisdictionKey", g."prevIds", g."createdAt", m."value"
    FROM "Geography" g
    JOIN "Metadata" m ON m."kind" = 'geography' AND m."subjectId" = g."id"
    LEFT JOIN "ZoneFact" f ON f."zoneId" = g."id"
    ORDER BY g."createdAt", g."id"`);
  const zones = new Map<string, ImportedZone>();
  for (const [id, name, shapeHash, jurisdictionKey, prevIds, createdAt, metadata] of rows) {
    const origin = originSchema.safeParse(JSON.parse(String(metadata))).data?.import;
    if (!origin) continue;
    const own = { id, name, shapeHash, jurisdictionKey, prevIds: JSON.parse(String(prevIds)), createdAt };
    // A copy took its original's metadata along, and may have learnt an address since.
    const zone = zones.get(String(id)) ?? (own as Omit<ImportedZone, "origin">);
    zones.set(zone.id, { ...zone, origin });
  }
  return [...zones.values()];
}

/** An edition's zone replaced exactly one other, which stood for the same feature. */
function featureIdsOf(zones: ImportedZone[]): Map<string, string> {
  const featureIds = new Map<string, string>();
  for (const { id, prevIds } of zones) {
    const inherited = prevIds.map((earlier) => featureIds.get(earlier)).find(Boolean);
    featureIds.set(id, inherited ?? id);
  }
  return featureIds;
}

function sourceOf(id: string, zones: ImportedZone[], zoneCount: number): Record<string, Value> {
  const first = zones[0] as ImportedZone;
  const last = zones.at(-1) as ImportedZone;
  const [fetched] = zones.flatMap(({ origin }) => origin.source ?? []).sort((one, other) => other.at - one.at);
  const given: { address?: string; [choice: string]: unknown } = fetched?.read ?? { crs: last.origin.crs };
  const { address = null, layers, ...read } = given;
  // Every layer was listed, and those of an MDS feed are its zones, of which the next edition may have more.
  const isMdsFeed = /\/geographies\b/.test(address ?? "");
  const isOfOneJurisdiction = zones.every(({ jurisdictionKey }) => jurisdictionKey === last.jurisdictionKey);
  return {
    id,
    name: last.origin.file,
    jurisdictionKey: isOfOneJurisdiction ? last.jurisdictionKey : null,
    address,
    choices: JSON.stringify({ recipe: last.origin.recipe, read: isMdsFeed ? read : { ...read, layers } }),
    revision: 1,
    createdAt: first.createdAt,
    readAt: Math.max(last.createdAt, fetched?.at ?? 0),
    zoneCount,
  };
}
