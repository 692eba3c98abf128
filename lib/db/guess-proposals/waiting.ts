// What waited for review.

import { randomUUID } from "node:crypto";
import { groupBy } from "@/lib/group-by";
import { hashJson } from "@/lib/hash";
import type { OldPolicy, OldRecord, OldRequest, OldTables } from "./old-tables";
import { decidedBy, type NewRow, NOBODY, titleOf, unnamedProposal, VERBS } from "./proposal-row";

/** A proposal that is not published, and its changes. */
interface Waiting {
  proposal: NewRow;
  changes: NewRow[];
}

export function waitingRequest(old: OldTables, request: OldRequest): Waiting {
  const { id, stage, subjectId, name, jurisdictionKey, authorId, authorName, createdAt } = request;
  const wish = JSON.parse(request.wish);
  const sendingBack = stage === "draft" ? old.lastEvent("send-back", subjectId) : undefined;
  // The formula of `keyOf` in lib/changes/change.ts.
  const isOneOfSeveral = wish.kind === "set" || "revision" in wish;
  const key = [wish.action, wish.kind, wish.id, ...(isOneOfSeveral ? [hashJson(wish).slice(0, 16)] : [])].join(":");
  return {
    proposal: {
      ...unnamedProposal(id, stage, { actorId: authorId, actorName: authorName }, createdAt),
      ...(sendingBack && { ...decidedBy(sendingBack, sendingBack.at), updatedAt: sendingBack.at }),
      title: titleOf(VERBS[wish.action], name, 0),
      authorIds: JSON.stringify([authorId]),
      submitterIds: JSON.stringify([authorId]),
      reviewNote: request.reviewNote,
      reviewComment: request.reviewComment,
    },
    changes: [{ proposalId: id, key, subjectId, name, jurisdictionKey, change: request.wish }],
  };
}

/** The drafts in review, as one proposal for each write that submitted some. */
export function waitingDrafts(old: OldTables): Waiting[] {
  const drafts = [
    ...old.policies.map((row) => ({ kind: "policy", row })),
    ...[...old.zones.values()].map((row) => ({ kind: "geography", row })),
  ].filter(({ row }) => row.stage === "review");
  const submittedAt = ({ id, updatedAt }: OldRecord): number => old.lastEvent("submit", id)?.at ?? updatedAt;

  return [...groupBy(drafts, ({ row }) => submittedAt(row))].map(([at, together]) => {
    const proposalId = randomUUID();
    const first = together[0].row;
    const submission = old.lastEvent("submit", first.id) ?? NOBODY;
    return {
      proposal: {
        ...unnamedProposal(proposalId, "review", submission, at),
        title: titleOf(VERBS.publish, first.name, together.length - 1),
        submitterIds: JSON.stringify([submission.actorId]),
        reviewNote: first.reviewNote,
        emergency: together.some(({ row }) => "body" in row && isEmergencyDraft(old, row)),
      },
      changes: together.map(({ kind, row: { id, name, jurisdictionKey } }) => ({
        proposalId,
        key: `publish:${kind}:${id}`,
        subjectId: id,
        name,
        jurisdictionKey,
        change: JSON.stringify({ action: "publish", kind, id }),
      })),
    };
  });
}

/** A draft that was edited after the declaration may be about something else by now. */
export function isEmergencyDraft(old: OldTables, { id, stage, revision }: OldPolicy): boolean {
  return stage !== "published" && revision === 1 && old.lastEvent("declare-emergency", id) !== undefined;
}
