import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Assessment } from "@/lib/changes/assess";
import { type Snapshot, snapshotForPreview } from "@/lib/changes/snapshot";
import { writtenOf } from "@/lib/timeline/written";
import { compareSides, type Ground } from "./compare-sides";
import { assessSketch, assessStored } from "./preview";
import { sidesOfDate, sidesOfPlan } from "./sides";
import { requireProposal } from "./store";

export function groundOfPlan(app: App, actor: Actor, assessment: Assessment, signal?: AbortSignal): Promise<Ground> {
  return compareSides(app, actor, assessment.snapshot, sidesOfPlan(assessment), { signal });
}

/** The rules that result without some changes that are not stored, and with them. */
export async function groundOfSketch(app: App, actor: Actor, input: unknown, signal?: AbortSignal): Promise<Ground> {
  return groundOfPlan(app, actor, await assessSketch(app, actor, input), signal);
}

/** A decision about named dates shows on the ground only from the first of them that it touches. 0 for any other. */
async function firstNamedDate({ tx, policyCatalog }: Snapshot, proposalId: string): Promise<number> {
  const facts = await tx.policyFact.findMany({ where: { proposalId }, select: { policyId: true } });
  const policies = facts.flatMap(({ policyId }) => policyCatalog.get(policyId) ?? []);
  if (!policies.some((policy) => writtenOf(policy)?.dates)) return 0;
  return policies.reduce((first, { start_date }) => Math.min(first, start_date), Infinity);
}

/** The same for a proposal. One that is published is read from the record, just before its date and at it. */
export async function groundOfProposal(app: App, actor: Actor, id: unknown, signal?: AbortSignal): Promise<Ground> {
  permit(actor, "policies:read");
  const { row: proposal } = await requireProposal(app.db.read, actor, id);
  if (proposal.stage !== "published") return groundOfPlan(app, actor, await assessStored(app, actor, id), signal);
  const snapshot = await snapshotForPreview(app);
  const date = Math.max(proposal.takesEffect ?? proposal.updatedAt, await firstNamedDate(snapshot, proposal.id));
  return compareSides(app, actor, snapshot, sidesOfDate(snapshot, date), { signal });
}
