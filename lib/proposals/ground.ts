import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Assessment } from "@/lib/changes/assess";
import { type Snapshot, snapshotForPreview } from "@/lib/changes/snapshot";
import { originalId, zonesById } from "@/lib/timeline/zone-graph";
import { compareSides, type Ground } from "./compare-sides";
import { assessSketch, assessStored } from "./preview";
import { type Published, sidesOfDecision, sidesOfPlan } from "./sides";
import { requireProposal } from "./store";

export function groundOfPlan(app: App, actor: Actor, assessment: Assessment, signal?: AbortSignal): Promise<Ground> {
  return compareSides(app, actor, assessment.snapshot, sidesOfPlan(assessment), { signal });
}

/** The rules that result without some changes that are not stored, and with them. */
export async function groundOfSketch(app: App, actor: Actor, input: unknown, signal?: AbortSignal): Promise<Ground> {
  return groundOfPlan(app, actor, await assessSketch(app, actor, input), signal);
}

async function publishedBy({ tx, policyCatalog, record }: Snapshot, id: string): Promise<Published> {
  const ranges = await tx.proposal.findMany({
    where: { OR: [{ id }, { amendsId: id, effectiveDate: { not: null } }], lastSequence: { not: null } },
    select: { firstSequence: true, lastSequence: true },
  });
  const entries = await tx.ledgerEntry.findMany({
    where: {
      OR: ranges.map((range) => ({ sequence: { gte: range.firstSequence ?? 0, lte: range.lastSequence ?? 0 } })),
    },
    select: { kind: true, subjectId: true },
  });
  const idsOfKind = (wanted: string): string[] =>
    entries.flatMap(({ kind, subjectId }) => (kind === wanted && subjectId) || []);
  return {
    policies: idsOfKind("policy").flatMap((policyId) => policyCatalog.get(policyId) ?? []),
    zoneIds: new Set(zonesById(record.zones, idsOfKind("geography")).map(originalId)),
  };
}

/** The same for a proposal. One that is published is read from the record. */
export async function groundOfProposal(app: App, actor: Actor, id: unknown, signal?: AbortSignal): Promise<Ground> {
  permit(actor, "policies:read");
  const { row: proposal } = await requireProposal(app.db.read, actor, id);
  if (proposal.stage !== "published") return groundOfPlan(app, actor, await assessStored(app, actor, id), signal);
  const snapshot = await snapshotForPreview(app);
  // A postponement makes its difference before its new date.
  const date = proposal.amendsId ? proposal.updatedAt : (proposal.takesEffect ?? proposal.updatedAt);
  const sides = sidesOfDecision(snapshot, await publishedBy(snapshot, proposal.id), date);
  return compareSides(app, actor, snapshot, sides, { signal });
}
