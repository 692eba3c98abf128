import { type Actor, can } from "@/lib/access/actor";
import type { Prisma, Tables } from "@/lib/db/rows";
import { isHeldToSecondPerson } from "@/lib/lifecycle/second-person";
import { UNPUBLISHED } from "@/lib/lifecycle/status";
import { type StoredProposal, unpublishedInReach } from "./store";

/** The proposals in review that the actor could publish. Where a second person is required, that is not their own work. */
export async function approvable(
  tables: Tables,
  actor: Actor,
  where: Prisma.ProposalWhereInput = {},
): Promise<StoredProposal[]> {
  if (!can(actor, "policies:publish")) return [];
  const inReview = await unpublishedInReach(tables, actor, { ...where, stage: "review" });
  if (inReview.length === 0 || !(await isHeldToSecondPerson(tables, actor))) return inReview;
  const byActor = { stage: UNPUBLISHED, authorIds: { contains: JSON.stringify(actor.personId) } };
  const query = { where: byActor, select: { id: true } };
  const ownDrafts = [...(await tables.geography.findMany(query)), ...(await tables.policy.findMany(query))];
  const ownIds = new Set(ownDrafts.map(({ id }) => id));
  const isOwnWork = ({ row, changes }: StoredProposal): boolean =>
    JSON.parse(row.authorIds).includes(actor.personId) || changes.some(({ id }) => ownIds.has(id));
  return inReview.filter((proposal) => !isOwnWork(proposal));
}
