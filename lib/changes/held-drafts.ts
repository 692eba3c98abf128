import type { Actor } from "@/lib/access/actor";
import { covers, parseReach } from "@/lib/access/reach";
import { inBatches } from "@/lib/db/batches";
import type { ProposalRow, Tables } from "@/lib/db/rows";
import { idsOf } from "@/lib/group-by";
import { changesPublishing } from "@/lib/lifecycle/proposed";
import { UNPUBLISHED } from "@/lib/lifecycle/status";
import { geographiesOf } from "@/lib/mds/policy/schema";
import type { Problem } from "@/lib/timeline/wishes";
import type { Drafts } from "./drafts";
import { ownProposalIds } from "./editions";
import type { Proposal } from "./proposal";

/** The other waiting proposals that give their drafts a date, and so keep them. */
export async function otherHolders(tx: Tables, proposalId: string): Promise<ProposalRow[]> {
  const isDated = [{ named: true }, { effectiveDate: { not: null } }];
  const others = await tx.proposal.findMany({
    where: { stage: UNPUBLISHED, id: { not: proposalId }, OR: isDated },
  });
  // Nobody chose the title of an edition's own proposal, and programs publish an import's drafts by their ids.
  const ofEditions = await ownProposalIds(tx);
  return others.filter(({ id, effectiveDate }) => effectiveDate !== null || !ofEditions.has(id));
}

/** Published on its own, a draft that was written for another proposal's date would take effect at once. */
export async function draftsHeldElsewhere(
  tx: Tables,
  actor: Actor,
  proposal: Proposal,
  { zones, policies }: Drafts,
): Promise<Problem[]> {
  if (zones.length + policies.length === 0) return [];
  const holders = await otherHolders(tx, proposal.id);
  if (holders.length === 0) return [];
  const held = await changesPublishing(tx, idsOf([...zones, ...policies]));
  // Two proposals may each have a rule on one draft zone. The first to be published takes it along.
  const isAlone = proposal.title === undefined && proposal.effectiveDate === null;
  const problems: Problem[] = [];
  for (const holder of holders) {
    const own = held.find(({ proposalId }) => proposalId === holder.id);
    const named = !own && isAlone && zones.length > 0 ? await zonesNamedIn(tx, holder.id) : undefined;
    const zone = named && zones.find(({ id }) => named.has(id));
    const where = covers(actor.jurisdictions, parseReach(holder.jurisdictions))
      ? `“${holder.title}”`
      : "another proposal";
    const report = (subject: Problem["subjects"][number], message: string): void => {
      problems.push({ code: "refused", subjects: [subject], field: "changes", message });
    };
    if (own)
      report(
        JSON.parse(own.change),
        `“${own.name}” is part of ${where}. Publish that, or take the draft out of it first.`,
      );
    if (zone)
      report(
        { kind: "geography", id: zone.id },
        `“${zone.name}” is part of ${where}, with a rule that names it. Publish that, or take the rule out of it first.`,
      );
  }
  return problems;
}

async function zonesNamedIn(tx: Tables, proposalId: string): Promise<Set<string>> {
  const changes = await tx.proposalChange.findMany({ where: { proposalId, key: { startsWith: "publish:policy:" } } });
  const drafts = await inBatches(changes, (batch) =>
    tx.policy.findMany({ where: { id: { in: batch.map(({ subjectId }) => subjectId) } }, select: { body: true } }),
  );
  return new Set(drafts.flatMap(({ body }) => geographiesOf(JSON.parse(body).rules)));
}
