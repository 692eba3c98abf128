import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { followSchema } from "@/lib/changes/following";
import { refuseStale } from "@/lib/db/stale";
import { workedOn } from "@/lib/lifecycle/draft-columns";
import { badField, parseOrRefuse, Refusal } from "@/lib/refusal";
import { changeDetail } from "@/lib/words/changed-values";
import { permitAsking } from "./changes";
import { headingSchema } from "./create";
import { requireUnpublished, subjectOf } from "./store";

const inputSchema = headingSchema.partial().extend({
  unfollowed: followSchema.unwrap().optional(),
  /** The revision that the caller saw. */
  revision: z.int32().optional(),
});

/** Changes the fields that are given, and leaves the rest. */
export async function updateProposal(app: App, actor: Actor, id: unknown, input: unknown): Promise<void> {
  permit(actor, "policies:write");
  const { title, reference, effective_date: effectiveDate, unfollowed, revision } = parseOrRefuse(inputSchema, input);
  await app.db.write(actor, async (write) => {
    const stored = await requireUnpublished(write.tx, actor, id);
    const { row } = stored;
    if (revision !== undefined && revision !== row.revision) {
      throw new Refusal("conflict", `“${row.title}” was changed after you opened it.`, [], { reason: "stale" });
    }
    const before = { title: row.title, reference: row.reference, unfollowed: JSON.parse(row.unfollowed) };
    refuseStale(input, { ...before, effective_date: row.effectiveDate }, row.title);
    const isRedated = effectiveDate !== undefined && effectiveDate !== row.effectiveDate;
    if (isRedated) permitAsking(actor, stored.changes);
    if (row.amendsId && isRedated && (effectiveDate === null || row.effectiveDate === null)) {
      throw badField(
        "effective_date",
        "a move cannot become a calling off, nor the reverse. Withdraw this, and ask anew",
      );
    }
    // A title gives all its changes one instant, so it counts as choosing a date. What follows is also the publisher's to choose.
    const isNamedNow = title !== undefined && !row.named && !row.amendsId;
    await write.tx.proposal.updateMany({
      where: { id: row.id },
      data: {
        ...(isRedated || isNamedNow ? workedOn(row, actor) : { revision: row.revision + 1 }),
        named: row.named || isNamedNow,
        title,
        reference: reference === "" ? null : reference,
        effectiveDate,
        unfollowed: unfollowed && JSON.stringify(unfollowed),
      },
    });
    const detail = changeDetail(
      { ...row, notFollowing: before.unfollowed.length },
      { title, reference, effectiveDate, notFollowing: unfollowed?.length },
    );
    write.audit("proposal", "update", subjectOf(stored), detail);
  });
}
