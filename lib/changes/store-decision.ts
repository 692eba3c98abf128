import { randomUUID } from "node:crypto";
import type { Actor } from "@/lib/access/actor";
import { parseReach, reachOver, soleKey, storeReach } from "@/lib/access/reach";
import { inBatches, insertInTurns } from "@/lib/db/batches";
import type { Prisma } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { idsOf } from "@/lib/group-by";
import type { Kind } from "@/lib/lifecycle/kinds";
import { changesPublishing, dropChanges } from "@/lib/lifecycle/proposed";
import { screenNoun } from "@/lib/words/screen-words";
import { formatCount } from "@/lib/words/units";
import { type Assessment, publishesAnything } from "./assess";
import { headingOf, listChanges } from "./describe";
import { dropEmptiedEditions } from "./editions";
import { followsUnder } from "./following";
import { publicVersionOf } from "./public-version";

// What is known of a decision when it is published, and could only be guessed afterwards.

type Columns = Prisma.ProposalCreateManyInput;

/** The columns of a proposal that is stored for the first time. */
export function newProposalColumns({ now }: Write, actor: Actor, id: string): Omit<Columns, "title"> {
  const author = { authorId: actor.personId, authorName: actor.name, authorIds: "[]" };
  return { id, stage: "draft", revision: 1, named: false, ...author, createdAt: now, updatedAt: now };
}

function publishedColumns({ now, ledgerEntries }: Write, actor: Actor): Partial<Columns> {
  const sequences = { firstSequence: ledgerEntries[0]?.sequence, lastSequence: ledgerEntries.at(-1)?.sequence };
  return {
    stage: "published",
    ...sequences,
    updatedAt: now,
    decidedAt: now,
    deciderId: actor.personId,
    deciderName: actor.name,
  };
}

export async function storeDecision(write: Write, actor: Actor, assessment: Assessment): Promise<void> {
  const { tx, now } = write;
  const { proposal, drafts, others, amended, plan } = assessment;
  // What has no dated part, as a cancellation has none, is done once it is published.
  const takesEffect = amended || plan.parts.length > 0 ? assessment.takesEffect : now;
  const { id, effectiveDate, amendsId } = proposal;
  await tx.proposalChange.deleteMany({ where: { proposalId: id } });
  // A change to a set that no policy follows is nobody else's business.
  if (!publishesAnything(plan) && proposal.title === undefined && !amended) {
    await tx.proposal.deleteMany({ where: { id } });
    return;
  }

  // Its drafts may have waited in other proposals, whose submitters are owed the news.
  const allDrafts = [...drafts.zones, ...drafts.policies];
  const held = await changesPublishing(tx, idsOf(allDrafts));
  const sourceIds = [...new Set([id, ...held.map(({ proposalId }) => proposalId)])];
  const sources = await inBatches(sourceIds, (batch) =>
    tx.proposal.findMany({ where: { id: { in: batch }, stage: "review" } }),
  );
  await dropChanges(write, actor, held);
  await dropEmptiedEditions(write, sourceIds.slice(1));

  const leftBehind = plan.dependents.filter((one) => one.canFollow && !followsUnder(proposal.following, actor, one));
  const owners = [...allDrafts, ...others, ...plan.publications.policies.map(({ record }) => record)];
  const lastDateOf = (parts: { at: number }[]): number =>
    parts.reduce((last, { at }) => Math.max(last, at), takesEffect);
  const columns = {
    ...publishedColumns(write, actor),
    ...headingOf(assessment),
    jurisdictions: amended
      ? amended.row.jurisdictions
      : storeReach(reachOver(owners.map((owner) => owner.jurisdictionKey))),
    submitterIds: JSON.stringify([...new Set(sources.flatMap(({ submitterIds }) => JSON.parse(submitterIds)))]),
    unfollowed: JSON.stringify(leftBehind.map(({ kind, id: leftId }) => ({ kind, id: leftId }))),
    emergency: assessment.isEmergency,
    takesEffect,
    lastDate: lastDateOf(plan.parts),
    summary: JSON.stringify(listChanges(assessment)),
    parts: JSON.stringify(amended ? [] : plan.parts),
  };
  const author = sources[0] && { authorId: sources[0].authorId, authorName: sources[0].authorName };
  const fresh = { ...newProposalColumns(write, actor, id), ...author, effectiveDate, amendsId };
  await tx.proposal.upsert({ where: { id }, create: { ...fresh, ...columns }, update: columns });
  if (columns.named)
    write.audit("proposal", "publish", {
      id,
      name: columns.title,
      jurisdictionKey: soleKey(parseReach(columns.jurisdictions)),
    });

  if (columns.named && (await tx.consultation.count({ where: { proposalId: id } })) > 0) {
    await tx.consultation.update({ where: { proposalId: id }, data: { finalVersion: publicVersionOf(assessment) } });
  }

  if (amended) {
    const { row, parts } = amended;
    const dates = effectiveDate === null ? { calledOffAt: now } : { takesEffect, lastDate: lastDateOf(parts) };
    await tx.proposal.updateMany({ where: { id: row.id }, data: { ...dates, parts: JSON.stringify(parts) } });
  }
  await storeFacts(write, id, plan.publications);
}

async function storeFacts(
  { tx, insert }: Write,
  proposalId: string,
  publications: Assessment["plan"]["publications"],
): Promise<void> {
  const zones = [...publications.draftZones, ...publications.zoneCopies];
  await inBatches(publications.draftZones, async (batch) => [
    await tx.zoneFact.deleteMany({ where: { zoneId: { in: idsOf(batch) } } }),
  ]);
  await insert(
    "ZoneFact",
    zones.map(({ id, copyOf, ruleId }) => ({ zoneId: id, proposalId, copyOf, ruleId })),
  );
  await insertInTurns(
    publications.policies.map(({ policy_id, record }) => ({ policyId: policy_id, proposalId, ruleId: record.ruleId })),
    (data) => tx.policyFact.createMany({ data }),
  );
}

export interface AdoptedRecord {
  kind: Kind;
  id: string;
  name: string;
  jurisdictionKey: string | null;
}

export async function storeAdoption(write: Write, actor: Actor, records: AdoptedRecord[]): Promise<void> {
  const [first] = records;
  if (!first) return;
  const { tx, now } = write;
  const proposalId = randomUUID();
  const noun = screenNoun(first.kind);
  const summary = records.map(({ kind, id, name }) => ({
    action: "adopt",
    kind,
    id,
    name,
    sentence: `Carry over the ${noun} “${name}”.`,
  }));
  await tx.proposal.createMany({
    data: {
      ...newProposalColumns(write, actor, proposalId),
      ...publishedColumns(write, actor),
      title: `Carry over ${formatCount(records.length, noun)} from another system`,
      jurisdictions: storeReach(reachOver(records.map(({ jurisdictionKey }) => jurisdictionKey))),
      takesEffect: now,
      lastDate: now,
      summary: JSON.stringify(summary),
    },
  });
  const adoptedIds = (kind: Kind): string[] => idsOf(records.filter((record) => record.kind === kind));
  await write.insert(
    "ZoneFact",
    adoptedIds("geography").map((zoneId) => ({ zoneId, proposalId })),
  );
  await insertInTurns(adoptedIds("policy"), (ids) =>
    tx.policyFact.createMany({ data: ids.map((policyId) => ({ policyId, proposalId })) }),
  );
}
