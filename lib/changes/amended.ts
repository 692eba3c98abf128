import type { Actor } from "@/lib/access/actor";
import { parseReach, permitCovering } from "@/lib/access/reach";
import type { ProposalRow } from "@/lib/db/rows";
import { Refusal } from "@/lib/refusal";
import { type Amendment, amendmentOf, standingOf } from "@/lib/timeline/amendment";
import type { Caution } from "@/lib/timeline/cautions";
import type { Follow } from "./following";
import type { ListedChange } from "./preview";
import type { Snapshot } from "./snapshot";

/** A published decision, with the wishes that move it or call it off. */
export interface AmendedDecision extends Amendment {
  row: ProposalRow;
  /** The date that it has until then. */
  from: number;
  /** What did not follow its zones when it was published, and so does not follow them now. */
  leftBehind: Follow;
  cautions: Caution[];
}

/** With no date `to`, it is called off. */
export async function readAmended(
  { tx, record, now }: Snapshot,
  actor: Actor,
  id: string,
  to: number | undefined,
): Promise<AmendedDecision> {
  const row = await tx.proposal.findUnique({ where: { id } });
  if (!row) throw new Refusal("not_found", `No proposal has the id ${id}.`);
  permitCovering(actor, parseReach(row.jurisdictions), "This decision");
  if (row.stage !== "published") throw new Refusal("conflict", `“${row.title}” is not published: edit it instead.`);
  if (row.amendsId) throw new Refusal("conflict", "This only amends another decision. Move or call off that one.");
  const parts = JSON.parse(row.parts);
  const { date: from = now } = standingOf(record, { parts, takesEffect: row.takesEffect ?? now }, now);
  // A cancellation takes effect when it is published, so this comes too late for it.
  const cautions = (JSON.parse(row.summary) as ListedChange[])
    .filter(({ cancels, stays }) => cancels || stays)
    .map(({ name, cancels }): Caution => {
      const message = cancels
        ? `What it cancelled of “${name}” stays cancelled.`
        : `What it changed of “${name}” stays as it is. To undo that, change it again.`;
      return { code: "stays-cancelled", message };
    });
  return {
    row,
    from,
    leftBehind: JSON.parse(row.unfollowed),
    cautions,
    ...amendmentOf(record, { parts, takesEffect: from }, to ?? null, now),
  };
}
