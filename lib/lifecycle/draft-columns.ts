import { randomUUID } from "node:crypto";
import { z } from "zod";
import { type Actor, permitReach } from "@/lib/access/actor";
import { soleKey } from "@/lib/access/reach";
import { requireJurisdiction } from "@/lib/db/revisions";
import type { Write } from "@/lib/db/write";
import { nameSchema } from "@/lib/mds/values";
import { badField, Refusal } from "@/lib/refusal";
import { findRows } from "./guards";
import { KINDS, type Kind, type LifecycleRow } from "./kinds";

/** What a draft may carry beside its MDS fields. */
export const draftExtrasSchema = z.object({
  jurisdiction: nameSchema.nullish().describe("The agency key of the jurisdiction that it belongs to"),
  revision: z.int32().optional().describe("The revision that a change is based on; a stale one gets 409"),
});

export interface DraftFields {
  id?: string;
  name: string;
  /** Undefined leaves it as it is; a new draft then takes its predecessor's, or the actor's only one. */
  jurisdictionKey?: string | null;
  prevIds: string[];
}

/** Checks a new draft's id, jurisdiction and predecessors, and gives its lifecycle columns. */
export async function newDraftColumns(
  write: Write,
  actor: Actor,
  kind: Kind,
  fields: DraftFields,
): Promise<LifecycleRow> {
  if (fields.id && (await findRows(write.tx, kind, [fields.id])).size > 0) {
    const problem = `${KINDS[kind].idField}: ${fields.id} is already taken`;
    throw new Refusal("conflict", problem, [problem]);
  }
  const [predecessor] = await requirePredecessors(write, actor, kind, fields.prevIds);
  const onlyKey = soleKey(actor.jurisdictions);
  const key = fields.jurisdictionKey === undefined ? (predecessor?.jurisdictionKey ?? onlyKey) : fields.jurisdictionKey;
  await permitJurisdiction(write, actor, key, predecessor?.jurisdictionKey);
  // The id may be a deleted draft's, whose revisions must not repeat. Each of them left an event.
  const where = { subjectKind: kind, subjectId: fields.id };
  const earlierEvents = fields.id ? await write.tx.auditEvent.count({ where }) : 0;
  const columns = newRecordColumns(write, actor, { ...fields, id: fields.id ?? randomUUID(), jurisdictionKey: key });
  return { ...columns, revision: 1 + earlierEvents };
}

/** The lifecycle columns of a new row, with nothing checked. */
export function newRecordColumns(write: Pick<Write, "now">, actor: Actor, fields: Required<DraftFields>): LifecycleRow {
  return {
    id: fields.id,
    stage: "draft",
    revision: 1,
    name: fields.name,
    jurisdictionKey: fields.jurisdictionKey,
    prevIds: JSON.stringify(fields.prevIds),
    authorIds: JSON.stringify([actor.personId]),
    reviewNote: null,
    reviewComment: null,
    adopted: false,
    createdAt: write.now,
    updatedAt: write.now,
    publishedDate: null,
    ledgerSequence: null,
  };
}

/** The same for a change to a draft that `requireDrafts` returned. */
export async function changedDraftColumns(
  write: Write,
  actor: Actor,
  kind: Kind,
  draft: LifecycleRow,
  fields: DraftFields,
): Promise<LifecycleRow> {
  const before: string[] = JSON.parse(draft.prevIds);
  const added = fields.prevIds.filter((id) => !before.includes(id));
  await requirePredecessors(write, actor, kind, added);
  const key = fields.jurisdictionKey === undefined ? draft.jurisdictionKey : fields.jurisdictionKey;
  await permitJurisdiction(write, actor, key, draft.jurisdictionKey);
  return {
    ...draft,
    ...workedOn(draft, actor),
    name: fields.name,
    jurisdictionKey: key,
    prevIds: JSON.stringify(fields.prevIds),
    updatedAt: write.now,
  };
}

type Authored = Pick<LifecycleRow, "revision" | "authorIds">;

/** The next revision of a draft or a proposal, with the actor among its authors. */
export function workedOn({ revision, authorIds }: Authored, actor: Actor): Authored {
  return {
    revision: revision + 1,
    authorIds: JSON.stringify([...new Set([...JSON.parse(authorIds), actor.personId])]),
  };
}

export async function permitJurisdiction(
  write: Write,
  actor: Actor,
  key: string | null,
  held?: string | null,
): Promise<void> {
  if (key === null && actor.jurisdictions !== null) {
    throw new Refusal("forbidden", `Choose one of your jurisdictions: ${actor.jurisdictions.join(", ")}.`);
  }
  permitReach(actor, key, "This draft");
  // A key that is only carried over may be that of a jurisdiction deleted since.
  if (key !== null && key !== held) await requireJurisdiction(write.tx, key, "jurisdiction");
}

async function requirePredecessors(write: Write, actor: Actor, kind: Kind, ids: string[]): Promise<LifecycleRow[]> {
  const rows = await findRows(write.tx, kind, ids);
  return ids.map((id) => {
    const row = rows.get(id);
    if (!row) throw badField(KINDS[kind].previousField, `no ${kind} has the id ${id}`);
    permitReach(actor, row.jurisdictionKey, `The ${kind} that this replaces`);
    return row;
  });
}
