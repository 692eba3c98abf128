import type { Actor } from "@/lib/access/actor";
import { inBatches } from "@/lib/db/batches";
import type { Prisma, Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { groupBy } from "@/lib/group-by";
import { andMore } from "@/lib/words/text";
import { workedOn } from "./draft-columns";
import { UNPUBLISHED } from "./status";

export type ChangeRow = Prisma.ProposalChangeGetPayload<object>;

/** The changes of these things that wait in proposals. */
export function changesAbout(tables: Tables, subjectIds: string[]): Promise<ChangeRow[]> {
  return inBatches(subjectIds, (batch) => tables.proposalChange.findMany({ where: { subjectId: { in: batch } } }));
}

/** The rows that publish these drafts. A draft is in one proposal at most. */
export async function changesPublishing(tables: Tables, draftIds: string[]): Promise<ChangeRow[]> {
  return (await changesAbout(tables, draftIds)).filter(({ key }) => key.startsWith("publish:"));
}

/** Those of these drafts that are in a proposal which staff named. */
export async function draftsInProposals(tables: Tables, draftIds: string[]): Promise<Set<string>> {
  const where = { named: true, stage: UNPUBLISHED };
  const namedIds = new Set((await tables.proposal.findMany({ where, select: { id: true } })).map(({ id }) => id));
  const held = namedIds.size > 0 ? await changesPublishing(tables, draftIds) : [];
  return new Set(held.filter(({ proposalId }) => namedIds.has(proposalId)).map(({ subjectId }) => subjectId));
}

/** Takes changes out of their proposals. Whoever alters a named one has worked on it, and any other goes once it is empty. */
export async function dropChanges(write: Write, actor: Actor, rows: ChangeRow[]): Promise<void> {
  const { proposal, proposalChange } = write.tx;
  for (const [proposalId, own] of groupBy(rows, (row) => row.proposalId)) {
    const keys = own.map(({ key }) => key);
    await inBatches(keys, async (batch) => [
      await proposalChange.deleteMany({ where: { proposalId, key: { in: batch } } }),
    ]);
    const where = { id: proposalId };
    const row = await proposal.findUniqueOrThrow({ where });
    const left = await proposalChange.count({ where: { proposalId } });
    const first = await proposalChange.findFirst({ where: { proposalId }, orderBy: { name: "asc" } });
    if (row.named) await proposal.updateMany({ where, data: workedOn(row, actor) });
    else if (!first) await proposal.deleteMany({ where });
    else {
      // Its title may name what has gone, to people who could not see that.
      const title = andMore(first.name, left - 1);
      await proposal.updateMany({ where, data: { title } });
    }
  }
}

/** The proposal that holds this draft is urgent no longer. */
export async function endEmergency({ tx }: Write, draftId: string): Promise<void> {
  for (const { proposalId } of await changesPublishing(tx, [draftId])) {
    await tx.proposal.updateMany({ where: { id: proposalId }, data: { emergency: false } });
  }
}
