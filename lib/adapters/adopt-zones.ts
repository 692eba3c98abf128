import { type Actor, permitReach, reaches } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { adoptRecords } from "@/lib/changes/gate";
import { inBatches } from "@/lib/db/batches";
import type { GeographyRow, Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { insertDraft } from "@/lib/geographies/create";
import { contentColumns, type PreparedDraft } from "@/lib/geographies/draft-input";
import type { Finding } from "@/lib/geometry/types";
import { newDraftColumns } from "@/lib/lifecycle/draft-columns";
import { LIGHT_COLUMNS, type LightRow, lightRows } from "@/lib/lifecycle/geography-columns";
import { findRows } from "@/lib/lifecycle/guards";
import { permitAdopting } from "@/lib/lifecycle/second-person";
import { Refusal } from "@/lib/refusal";

/** A geography from another system's feed. Without a publication date it can only become a draft. */
export interface Adoptee extends PreparedDraft {
  publishedDate?: number;
  /** The faults that it comes with. */
  findings: Finding[];
}

export interface Adoption {
  id?: string;
  /** What an earlier adoption of the same feed made of it. */
  existing?: LightRow;
}

const OTHER_WAY = "Use `zonebook import --adopt`.";

export function permitAdoption(tables: Tables, actor: Actor): Promise<void> {
  return permitAdopting(tables, actor, OTHER_WAY);
}

/** Which of these are here already. Refuses if one's id belongs to something else. */
export async function findAdopted(tables: Tables, actor: Actor, adoptees: Adoptee[]): Promise<Adoption[]> {
  const ids = adoptees.flatMap(({ id }) => id ?? []);
  const byId = new Map((await lightRows(tables, ids)).map((row) => [row.id, row]));
  const hashes = adoptees.flatMap(({ id, stored }) => (id ? [] : stored.shapeHash));
  const alike = await inBatches(hashes, (batch) =>
    tables.geography.findMany({ where: { shapeHash: { in: batch } }, select: LIGHT_COLUMNS }),
  );
  const clashes: string[] = [];
  const adoptions = adoptees.map(({ id, name, stored, publishedDate }): Adoption => {
    const isSame = (row: LightRow): boolean =>
      row.shapeHash === stored.shapeHash && row.name === name && reaches(actor, row.jurisdictionKey);
    const existing = id ? byId.get(id) : alike.find(isSame);
    if (existing && !(isSame(existing) && (!publishedDate || existing.publishedDate === publishedDate)))
      clashes.push(`“${name}”: ${id}`);
    return { id: existing?.id ?? id, existing };
  });
  if (clashes.length === 0) return adoptions;
  const message =
    "Some of these UUIDs are already in use here with another name, shape or date, so nothing was adopted.";
  throw new Refusal("conflict", message, clashes.slice(0, 20));
}

async function adoptedRow(write: Write, actor: Actor, adoptee: Adoptee, publishedDate: number): Promise<GeographyRow> {
  // Its predecessors need not exist here, but one that does is superseded, and so must be the actor's to replace.
  for (const row of (await findRows(write.tx, "geography", adoptee.prevIds)).values()) {
    permitReach(actor, row.jurisdictionKey, "The geography that this replaces");
  }
  return {
    ...(await newDraftColumns(write, actor, "geography", { ...adoptee, prevIds: [] })),
    ...contentColumns(adoptee),
    stage: "published",
    adopted: true,
    publishedDate,
    prevIds: JSON.stringify(adoptee.prevIds),
    findings: JSON.stringify(adoptee.findings),
  };
}

/** Publishes another system's geographies under their own ids and dates, faults included: all of them, or none. */
export function adoptGeographies(app: App, actor: Actor, adoptees: Adoptee[]): Promise<Adoption[]> {
  return app.db.write(actor, (write) =>
    adoptRecords(write, actor, OTHER_WAY, async (adopt) => {
      const adoptions = await findAdopted(write.tx, actor, adoptees);
      for (const [index, adoptee] of adoptees.entries()) {
        if (adoptions[index]?.existing) continue;
        if (adoptee.publishedDate) {
          const row = await adoptedRow(write, actor, adoptee, adoptee.publishedDate);
          await adopt.zone(row);
          adoptions[index] = { id: row.id };
          continue;
        }
        // A draft cannot name a predecessor that is not here.
        const prevIds = [...(await findRows(write.tx, "geography", adoptee.prevIds)).keys()];
        adoptions[index] = { id: (await insertDraft(write, actor, { ...adoptee, prevIds })).id };
      }
      return adoptions;
    }),
  );
}
