import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Assessment } from "@/lib/changes/assess";
import { type Snapshot, snapshotForPreview } from "@/lib/changes/snapshot";
import { idsOf } from "@/lib/group-by";
import type { PublishedPolicy } from "@/lib/policies/catalog";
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

/** The policies that a decision published, and those of its moves. */
async function policiesOf({ tx, policyCatalog }: Snapshot, id: string): Promise<PublishedPolicy[]> {
  const moves = await tx.proposal.findMany({ where: { amendsId: id }, select: { id: true } });
  const facts = await tx.policyFact.findMany({ where: { proposalId: { in: [id, ...idsOf(moves)] } } });
  return facts.flatMap(({ policyId }) => policyCatalog.get(policyId) ?? []);
}

/** A decision about named dates shows on the ground only from the first of them that it touches. */
function firstDayOf(policies: PublishedPolicy[], takesEffect: number): number {
  if (!policies.some((policy) => writtenOf(policy)?.dates)) return takesEffect;
  const starts = policies.map(({ start_date }) => start_date).filter((start) => start >= takesEffect);
  return starts.length > 0 ? Math.min(...starts) : takesEffect;
}

/** The same for a proposal. One that is published is read from the record, just before its date and at it. */
export async function groundOfProposal(app: App, actor: Actor, id: unknown, signal?: AbortSignal): Promise<Ground> {
  permit(actor, "policies:read");
  const { row: proposal } = await requireProposal(app.db.read, actor, id);
  if (proposal.stage !== "published") return groundOfPlan(app, actor, await assessStored(app, actor, id), signal);
  const snapshot = await snapshotForPreview(app);
  const own = await policiesOf(snapshot, proposal.id);
  const date = firstDayOf(own, proposal.takesEffect ?? proposal.updatedAt);
  return compareSides(app, actor, snapshot, sidesOfDate(snapshot, date, own), { signal });
}
