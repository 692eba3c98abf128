import type { Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import type { Caution } from "@/lib/timeline/cautions";
import { keyOf } from "./change";
import type { Proposal } from "./proposal";

// What the gate knows of a proposal that holds the edition of a source. lib/imports fills it.

/** An edition's warning stands for as long as its proposal removes any of the zones that are gone. */
export async function editionCautions(tables: Tables, { id, changes }: Proposal): Promise<Caution[]> {
  const sources = await tables.source.findMany({
    where: { proposalId: id, warning: { not: null } },
    select: { warning: true, removalKeys: true },
    orderBy: { name: "asc" },
  });
  return sources.flatMap(({ warning, removalKeys }): Caution[] => {
    const removals = new Set<string>(JSON.parse(removalKeys));
    const removesAny = changes.some((change) => removals.has(keyOf(change)));
    return warning && removesAny ? [{ code: "many-gone", message: warning }] : [];
  });
}

/** The proposals that editions made for themselves. */
export async function ownProposalIds(tables: Tables): Promise<Set<string>> {
  const sources = await tables.source.findMany({ where: { ownsProposal: true }, select: { proposalId: true } });
  return new Set(sources.flatMap(({ proposalId }) => proposalId ?? []));
}

/** Of these proposals, deletes each that an edition made for itself and in which nothing is left. */
export async function dropEmptiedEditions({ tx, audit }: Write, proposalIds: string[]): Promise<void> {
  const own = proposalIds.length > 0 ? await ownProposalIds(tx) : new Set();
  for (const id of proposalIds.filter((each) => own.has(each))) {
    const row = await tx.proposal.findFirst({ where: { id, stage: { not: "published" } }, select: { title: true } });
    if (!row || (await tx.proposalChange.count({ where: { proposalId: id } })) > 0) continue;
    // Its link and its comments go only when someone withdraws it.
    if ((await tx.consultation.count({ where: { proposalId: id } })) > 0) continue;
    await tx.proposal.deleteMany({ where: { id } });
    audit("proposal", "delete", { id, name: row.title });
  }
}
