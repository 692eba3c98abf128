import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { type Change, changeSchema, keyOf } from "@/lib/changes/change";
import { draftIdsOf } from "@/lib/changes/drafts";
import { type NamedChange, nameChanges, PERMISSIONS } from "@/lib/changes/subjects";
import { inBatches } from "@/lib/db/batches";
import type { Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { deleteDocuments } from "@/lib/documents/files";
import { workedOn } from "@/lib/lifecycle/draft-columns";
import { changesPublishing, dropChanges } from "@/lib/lifecycle/proposed";
import { markDrafts, type ReviewColumns } from "@/lib/lifecycle/review";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { formatCount } from "@/lib/words/units";
import { requireFresh } from "./refuse-stale";
import { requireUnpublished, type StoredProposal, subjectOf } from "./store";

const MOST_AT_ONCE = 100_000;

export const changesSchema = z
  .array(changeSchema)
  .min(1, "must hold at least one change")
  .max(MOST_AT_ONCE, `must hold at most ${MOST_AT_ONCE} changes`)
  .overwrite((changes) => [...new Map(changes.map((change) => [keyOf(change), change])).values()]);

const OUT_OF_REVIEW: ReviewColumns = { stage: "draft", reviewNote: null, reviewComment: null };

export async function addChanges(app: App, actor: Actor, id: unknown, input: unknown): Promise<void> {
  permit(actor, "policies:write");
  const { changes } = parseOrRefuse(z.object({ changes: changesSchema }), input);
  await app.db.write(actor, (write) => insertChanges(write, actor, id, changes));
}

/** The writing half, for use cases that make drafts for a proposal. A draft that is in another proposal moves here. */
export async function insertChanges(write: Write, actor: Actor, id: unknown, changes: Change[]): Promise<void> {
  const stored = await requireUnpublished(write.tx, actor, id);
  const { row } = stored;
  if (row.amendsId)
    throw new Refusal("conflict", "This moves or calls off another decision, and takes no other changes.");
  await storeChanges(write, actor, row.id, await requireAskable(write.tx, actor, changes, write.now));
  await markDraftsOf(write, changes, {
    stage: row.stage,
    reviewNote: row.reviewNote,
    reviewComment: row.reviewComment,
  });
  await write.tx.proposal.updateMany({ where: { id: row.id }, data: workedOn(row, actor) });
  write.audit("proposal", "update", subjectOf(stored), { added: formatCount(changes.length, "change") });
}

/** Whoever alters a change, its date included, must be someone who could have asked for it. */
export function permitAsking(actor: Actor, changes: Change[]): void {
  for (const kind of new Set(changes.map((change) => change.kind))) permit(actor, PERMISSIONS[kind].write);
}

/** Refuses changes that the actor may not ask for, or whose subjects are not there to be changed. */
export async function requireAskable(
  tables: Tables,
  actor: Actor,
  changes: Change[],
  now: number,
): Promise<NamedChange[]> {
  permitAsking(actor, changes);
  const named = await nameChanges(tables, actor, changes);
  for (const { refusal } of named) if (refusal) throw refusal;
  return Promise.all(named.map((one) => requireFresh(tables, one, now)));
}

export async function storeChanges(
  write: Write,
  actor: Actor,
  proposalId: string,
  named: NamedChange[],
): Promise<void> {
  const { tx } = write;
  const draftIds = named.filter(({ change }) => change.action === "publish").map(({ change }) => change.id);
  const held = (await changesPublishing(tx, draftIds)).filter((row) => row.proposalId !== proposalId);
  // Taking a draft out of a proposal changes that proposal, so all of it must be within reach.
  for (const id of new Set(held.map((row) => row.proposalId))) {
    const holder = await tx.proposal.findUnique({ where: { id }, select: { named: true } });
    if (holder?.named) await requireUnpublished(tx, actor, id);
  }
  await dropChanges(write, actor, held);
  const rows = named.map(({ change, name, jurisdictionKey }) => ({
    proposalId,
    key: keyOf(change),
    subjectId: change.id,
    name,
    jurisdictionKey,
    change: JSON.stringify(change),
  }));
  await inBatches(rows, async (batch) => [
    await tx.proposalChange.deleteMany({ where: { proposalId, key: { in: batch.map(({ key }) => key) } } }),
  ]);
  await write.insert("ProposalChange", rows);
}

export async function markDraftsOf(write: Write, changes: Change[], review: ReviewColumns): Promise<void> {
  for (const kind of ["geography", "policy"] as const) await markDrafts(write, kind, draftIdsOf(changes, kind), review);
}

/** A draft that is taken out stays, as a draft on its own. */
export async function removeChanges(app: App, actor: Actor, id: unknown, input: unknown): Promise<void> {
  permit(actor, "policies:write");
  const { keys } = parseOrRefuse(z.object({ keys: z.array(z.string()).min(1, "must name at least one") }), input);
  await app.db.write(actor, async (write) => {
    const stored = await requireUnpublished(write.tx, actor, id);
    const wanted = new Set(keys);
    const rows = stored.changeRows.filter(({ key }) => wanted.has(key));
    if (rows.length < wanted.size) throw new Refusal("not_found", `That change is no longer in “${stored.row.title}”.`);
    await takeOut(write, actor, rows);
    write.audit("proposal", "update", subjectOf(stored), { removed: formatCount(rows.length, "change") });
  });
}

async function takeOut(write: Write, actor: Actor, rows: StoredProposal["changeRows"]): Promise<void> {
  const changes: Change[] = rows.map(({ change }) => JSON.parse(change));
  permitAsking(actor, changes);
  await markDraftsOf(write, changes, OUT_OF_REVIEW);
  await dropChanges(write, actor, rows);
}

/** Drops a proposal that is not published, with its link and comments. Its drafts stay. */
export async function withdrawProposal(app: App, actor: Actor, id: unknown): Promise<void> {
  permit(actor, "policies:write");
  await app.db.write(actor, async (write) => {
    const stored = await requireUnpublished(write.tx, actor, id);
    await takeOut(write, actor, stored.changeRows);
    await deleteDocuments(write, stored.documentIds);
    await write.tx.proposal.deleteMany({ where: { id: stored.row.id } });
    const where = { proposalId: stored.row.id };
    await write.tx.consultation.deleteMany({ where });
    const { count } = await write.tx.proposalComment.deleteMany({ where });
    const detail = count > 0 ? { comments: count } : {};
    if (stored.row.named || stored.row.amendsId) write.audit("proposal", "delete", subjectOf(stored), detail);
    for (const { change, subjectId, name, jurisdictionKey } of stored.row.named ? [] : stored.changeRows) {
      write.audit(JSON.parse(change).kind, "withdraw-change", { id: subjectId, name, jurisdictionKey });
    }
  });
}
