import { z } from "zod";
import { type Actor, permitReach } from "@/lib/access/actor";
import { inBatches } from "@/lib/db/batches";
import type { Tables } from "@/lib/db/rows";
import { uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { KINDS, type Kind, LIFECYCLE_COLUMNS, type LifecycleRow, tableOf } from "./kinds";

/** A draft, and optionally the revision of it that the caller saw. */
export const draftRefSchema = z.object({ id: uuidSchema, revision: z.int32().optional() });
export type DraftRef = z.infer<typeof draftRefSchema>;

const STATE_COLUMNS = { id: true, stage: true, revision: true, name: true, jurisdictionKey: true } as const;
type DraftState = Pick<LifecycleRow, keyof typeof STATE_COLUMNS>;

export const refsOf = (ids: string[]): DraftRef[] => ids.map((id) => ({ id }));

export const idsSchema = z
  .array(uuidSchema)
  .min(1, "must name at least one")
  .overwrite((ids) => [...new Set(ids)]);

export function parseId(kind: Kind, id: unknown): string {
  return parseOrRefuse(uuidSchema, id, KINDS[kind].idField);
}

export function notFound(kind: Kind, id: string): Refusal {
  return new Refusal("not_found", `No ${kind} has the id ${id}.`);
}

export function alreadyPublished({ id, name }: Pick<LifecycleRow, "id" | "name">): Refusal {
  const message = `“${name}” is already published and can never change.`;
  return new Refusal("conflict", message, [], { reason: "published", id });
}

export async function findRows(tables: Tables, kind: Kind, ids: string[]): Promise<Map<string, LifecycleRow>> {
  const rows = await inBatches(ids, (batch) =>
    tableOf(tables, kind).findMany({ where: { id: { in: batch } }, select: LIFECYCLE_COLUMNS }),
  );
  return new Map(rows.map((row) => [row.id, row]));
}

/** The rows in the order asked, each of which must exist and be within the actor's reach. */
export async function requireRows(tables: Tables, actor: Actor, kind: Kind, ids: string[]): Promise<LifecycleRow[]> {
  return requireAmong(await findRows(tables, kind, ids), actor, kind, ids);
}

function requireAmong<Row extends DraftState>(rows: Map<string, Row>, actor: Actor, kind: Kind, ids: string[]): Row[] {
  return ids.map((id) => {
    const row = rows.get(id);
    if (!row) throw notFound(kind, id);
    // Another jurisdiction's draft is private, name included.
    permitReach(actor, row.jurisdictionKey, `This ${kind}`);
    return row;
  });
}

/** As `requireRows`, and each must be unpublished and at the revision given. */
export async function requireDrafts(
  tables: Tables,
  actor: Actor,
  kind: Kind,
  refs: DraftRef[],
): Promise<LifecycleRow[]> {
  const ids = refs.map((ref) => ref.id);
  return requireDraftsAmong([...(await findRows(tables, kind, ids)).values()], actor, kind, refs);
}

/** The same, for a caller that needs no rows: it reads only what it checks. */
export async function requireUnchangedDrafts(
  tables: Tables,
  actor: Actor,
  kind: Kind,
  refs: DraftRef[],
): Promise<void> {
  const rows = await inBatches(refs, (batch) =>
    tableOf(tables, kind).findMany({ where: { id: { in: batch.map(({ id }) => id) } }, select: STATE_COLUMNS }),
  );
  requireDraftsAmong(rows, actor, kind, refs);
}

/** The same, of rows that have been read. */
export function requireDraftsAmong<Row extends DraftState>(
  read: Row[],
  actor: Actor,
  kind: Kind,
  refs: DraftRef[],
): Row[] {
  const ids = refs.map((ref) => ref.id);
  const rows = requireAmong(new Map(read.map((row) => [row.id, row])), actor, kind, ids);
  rows.forEach((row, index) => {
    if (row.stage === "published") throw alreadyPublished(row);
    const seen = refs[index]?.revision;
    if (seen !== undefined && seen !== row.revision) {
      const message = `“${row.name}” was changed after you opened it.`;
      throw new Refusal("conflict", message, [], { reason: "stale", id: row.id, revision: row.revision });
    }
  });
  return rows;
}
