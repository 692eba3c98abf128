import { type Actor, permit } from "@/lib/access/actor";
import { storeReach } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import type { Assessment } from "@/lib/changes/assess";
import { headingOf, titleOf } from "@/lib/changes/describe";
import { draftIdsOf } from "@/lib/changes/drafts";
import { exceptionsOf } from "@/lib/changes/following";
import type { Proposal } from "@/lib/changes/proposal";
import { newProposalColumns } from "@/lib/changes/store-decision";
import { nameChanges, PERMISSIONS } from "@/lib/changes/subjects";
import type { Write } from "@/lib/db/write";
import { refsOf } from "@/lib/lifecycle/guards";
import { sendBackSchema, submitSchema } from "@/lib/lifecycle/review";
import { loadDrafts } from "@/lib/policies/draft";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { markDraftsOf, requireAskable, storeChanges } from "./changes";
import { requireUnpublished, type StoredProposal, subjectOf } from "./store";

export async function submitProposal(app: App, actor: Actor, id: unknown, input: unknown): Promise<void> {
  permit(actor, "policies:write");
  const { note } = parseOrRefuse(submitSchema, input);
  await app.db.write(actor, (write) => handOver(write, actor, id, note));
}

/** The writing half of submitting. */
export async function handOver(write: Write, actor: Actor, id: unknown, note: string): Promise<void> {
  const stored = await requireUnpublished(write.tx, actor, id);
  const { row, changes } = stored;
  if (changes.length === 0 && !row.amendsId) throw new Refusal("conflict", `“${row.title}” holds no changes yet.`);
  const review = { stage: "review", reviewNote: note || null, reviewComment: null };
  const policies = await loadDrafts(write.tx, actor, refsOf(draftIdsOf(changes, "policy")));
  const submitterIds = [...new Set([...(row.stage === "review" ? JSON.parse(row.submitterIds) : []), actor.personId])];
  await write.tx.proposal.updateMany({
    where: { id: row.id },
    data: {
      ...review,
      submitterIds: JSON.stringify(submitterIds),
      emergency: !row.named && row.effectiveDate === null && policies.some(({ emergency }) => emergency),
      updatedAt: write.now,
    },
  });
  await markDraftsOf(write, changes, review);
  await auditAll(write, actor, stored, "submit", { note });
}

/** Stores the proposal that a single action made for itself, so that it can wait. */
export async function insertUnseen(
  write: Write,
  actor: Actor,
  proposal: Proposal,
  assessment?: Assessment,
): Promise<void> {
  const { id, changes, effectiveDate, amendsId, following, authorIds } = proposal;
  const named = await requireAskable(write.tx, actor, changes, write.now);
  await write.tx.proposal.createMany({
    data: {
      ...newProposalColumns(write, actor, id),
      ...(assessment ? headingOf(assessment) : { title: titleOf(named) }),
      effectiveDate,
      amendsId,
      unfollowed: JSON.stringify(exceptionsOf(following)),
      authorIds: JSON.stringify(authorIds),
      jurisdictions: assessment?.amended ? assessment.amended.row.jurisdictions : storeReach(actor.jurisdictions),
    },
  });
  await storeChanges(write, actor, id, named);
}

export async function sendProposalBack(app: App, actor: Actor, id: unknown, input: unknown): Promise<void> {
  permit(actor, "policies:publish");
  const { comment } = parseOrRefuse(sendBackSchema, input);
  await app.db.write(actor, (write) => handBack(write, actor, id, comment));
}

/** The writing half of sending back. */
export async function handBack(write: Write, actor: Actor, id: unknown, comment: string): Promise<void> {
  const stored = await requireUnpublished(write.tx, actor, id);
  const { row, changes } = stored;
  for (const kind of new Set(changes.map((change) => change.kind))) permit(actor, PERMISSIONS[kind].publish);
  if (row.stage !== "review") throw new Refusal("conflict", `“${row.title}” is not waiting for review.`);
  const review = { stage: "draft", reviewComment: comment };
  const decided = { updatedAt: write.now, decidedAt: write.now, deciderId: actor.personId, deciderName: actor.name };
  await write.tx.proposal.updateMany({ where: { id: row.id }, data: { ...review, ...decided } });
  await markDraftsOf(write, changes, review);
  await auditAll(write, actor, stored, "send-back", { comment });
}

/** Each thing's own page tells its story, so each gets an event, as does a proposal that staff know as one. */
async function auditAll(
  write: Write,
  actor: Actor,
  stored: StoredProposal,
  action: "submit" | "send-back",
  detail: Record<string, unknown>,
): Promise<void> {
  if (stored.row.named || stored.row.amendsId) write.audit("proposal", action, subjectOf(stored), detail);
  for (const { change, name, jurisdictionKey } of await nameChanges(write.tx, actor, stored.changes)) {
    const subject = { id: change.id, name, jurisdictionKey };
    if (action === "send-back" || change.action === "publish") write.audit(change.kind, action, subject, detail);
    else write.audit(change.kind, "request-change", subject, { change: change.action, ...detail });
  }
}
