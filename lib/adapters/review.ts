import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { publishing } from "@/lib/changes/drafts";
import { unseenProposal } from "@/lib/changes/proposal";
import type { Write } from "@/lib/db/write";
import { groupBy } from "@/lib/group-by";
import { idsSchema, refsOf, requireDrafts } from "@/lib/lifecycle/guards";
import { KINDS, type Kind } from "@/lib/lifecycle/kinds";
import { changesPublishing } from "@/lib/lifecycle/proposed";
import { sendBackSchema, submitSchema } from "@/lib/lifecycle/review";
import { handBack, handOver, insertUnseen } from "@/lib/proposals/review";
import type { ProposalRow } from "@/lib/proposals/store";
import { parseOrRefuse, Refusal } from "@/lib/refusal";

/** The proposals that hold some drafts, each with the ids of those that it holds. */
async function holdersOf(
  write: Write,
  ids: string[],
): Promise<{ holder: ProposalRow; heldIds: string[]; size: number }[]> {
  const held = await changesPublishing(write.tx, ids);
  const holders = [];
  for (const [id, rows] of groupBy(held, ({ proposalId }) => proposalId)) {
    const holder = await write.tx.proposal.findUniqueOrThrow({ where: { id } });
    const heldIds = rows.map(({ subjectId }) => subjectId);
    holders.push({ holder, heldIds, size: await write.tx.proposalChange.count({ where: { proposalId: id } }) });
  }
  return holders;
}

/** Drafts that are submitted together are one item to review. One that is in a named proposal is submitted with all of that. */
export async function submitForReview(app: App, actor: Actor, kind: Kind, input: unknown): Promise<void> {
  permit(actor, KINDS[kind].write);
  const { ids, note } = parseOrRefuse(submitSchema.extend({ ids: idsSchema }), input);
  await app.db.write(actor, async (write) => {
    await requireDrafts(write.tx, actor, kind, refsOf(ids));
    const loose = new Set(ids);
    for (const { holder, heldIds } of (await holdersOf(write, ids)).filter(({ holder }) => holder.named)) {
      await handOver(write, actor, holder.id, note);
      for (const id of heldIds) loose.delete(id);
    }
    if (loose.size === 0) return;
    const proposal = unseenProposal(actor, publishing(kind, refsOf([...loose])));
    await insertUnseen(write, actor, proposal);
    await handOver(write, actor, proposal.id, note);
  });
}

/** Some of the drafts that were submitted together can go back while the others wait on. A named proposal goes back whole. */
export async function sendBack(app: App, actor: Actor, kind: Kind, input: unknown): Promise<void> {
  permit(actor, KINDS[kind].publish);
  const { ids, comment } = parseOrRefuse(sendBackSchema.extend({ ids: idsSchema }), input);
  await app.db.write(actor, async (write) => {
    const idle = (await requireDrafts(write.tx, actor, kind, refsOf(ids))).find(({ stage }) => stage !== "review");
    if (idle) throw new Refusal("conflict", `“${idle.name}” is not waiting for review.`);
    for (const { holder, heldIds, size } of await holdersOf(write, ids)) {
      let { id } = holder;
      if (!holder.named && heldIds.length < size) {
        const part = unseenProposal(actor, publishing(kind, refsOf(heldIds)));
        await insertUnseen(write, actor, part);
        const { stage, authorId, authorName, submitterIds, reviewNote } = holder;
        await write.tx.proposal.updateMany({
          where: { id: part.id },
          data: { stage, authorId, authorName, submitterIds, reviewNote },
        });
        id = part.id;
      }
      await handBack(write, actor, id, comment);
    }
  });
}
