import type { Actor } from "@/lib/access/actor";
import { covers, parseReach, permitCovering, type Reach, reachOver, soleKey } from "@/lib/access/reach";
import type { Change } from "@/lib/changes/change";
import { followingFor, type Proposal } from "@/lib/changes/proposal";
import type { Prisma, Tables } from "@/lib/db/rows";
import type { AuditSubject } from "@/lib/db/write";
import { groupBy } from "@/lib/group-by";
import type { ChangeRow } from "@/lib/lifecycle/proposed";
import { UNPUBLISHED } from "@/lib/lifecycle/status";
import { uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";

/** The long columns, which no list shows. */
export const WITHOUT_CONTENTS = { summary: true, parts: true } as const;

export type ProposalRow = Omit<Prisma.ProposalGetPayload<object>, keyof typeof WITHOUT_CONTENTS>;

export interface StoredProposal {
  row: ProposalRow;
  changeRows: ChangeRow[];
  changes: Change[];
  documentIds: string[];
  /** What someone must reach to see it. */
  reach: Reach;
}

/** A draft can be moved to another jurisdiction while it waits, so its own key counts, and not the one that it was added with. */
async function withChanges(tables: Tables, rows: ProposalRow[]): Promise<StoredProposal[]> {
  const changeRows = await tables.proposalChange.findMany({
    where: rows.length === 1 ? { proposalId: rows[0]?.id } : undefined,
    orderBy: [{ name: "asc" }, { key: "asc" }],
  });
  const query = { where: { stage: UNPUBLISHED }, select: { id: true, jurisdictionKey: true } };
  const drafts =
    changeRows.length > 0
      ? [...(await tables.geography.findMany(query)), ...(await tables.policy.findMany(query))]
      : [];
  const documents = await tables.proposalDocument.findMany({
    where: { proposalId: { in: rows.filter(({ named }) => named).map(({ id }) => id) } },
    select: { id: true, proposalId: true },
    orderBy: { position: "asc" },
  });
  const draftsById = new Map(drafts.map((draft) => [draft.id, draft]));
  const byProposal = groupBy(changeRows, ({ proposalId }) => proposalId);
  return rows.map((row) => {
    const own = byProposal.get(row.id) ?? [];
    const keys = own.map((change) => (draftsById.get(change.subjectId) ?? change).jurisdictionKey);
    const reach = own.length > 0 ? reachOver(keys) : parseReach(row.jurisdictions);
    const documentIds = documents.filter(({ proposalId }) => proposalId === row.id).map(({ id }) => id);
    return { row, changeRows: own, changes: own.map(({ change }) => JSON.parse(change)), documentIds, reach };
  });
}

/** The proposals that are being prepared or wait for review, oldest first. */
export async function unpublishedInReach(
  tables: Tables,
  actor: Actor,
  where: Prisma.ProposalWhereInput = {},
): Promise<StoredProposal[]> {
  const rows = await tables.proposal.findMany({
    where: { stage: UNPUBLISHED, ...where },
    omit: WITHOUT_CONTENTS,
    orderBy: { createdAt: "asc" },
  });
  if (rows.length === 0) return [];
  return (await withChanges(tables, rows)).filter(({ reach }) => covers(actor.jurisdictions, reach));
}

/** A proposal that exists and is wholly within the actor's reach. */
export async function requireProposal(tables: Tables, actor: Actor, givenId: unknown): Promise<StoredProposal> {
  const id = parseOrRefuse(uuidSchema, givenId, "id");
  const row = await tables.proposal.findUnique({ where: { id }, omit: WITHOUT_CONTENTS });
  if (!row)
    throw new Refusal("not_found", "This change is no longer waiting. Someone may have published or withdrawn it.");
  const [stored] = (await withChanges(tables, [row])) as [StoredProposal];
  permitCovering(actor, stored.reach, "This change");
  return stored;
}

export async function requireUnpublished(tables: Tables, actor: Actor, givenId: unknown): Promise<StoredProposal> {
  const stored = await requireProposal(tables, actor, givenId);
  const { id, stage, title } = stored.row;
  if (stage !== "published") return stored;
  throw new Refusal("conflict", `“${title}” is already published.`, [], { reason: "published", id });
}

/** A stored proposal as the gate takes it. */
export function proposalOf({ row, changes, documentIds }: StoredProposal): Proposal {
  const { id, named, title, reference, effectiveDate, amendsId } = row;
  return {
    id,
    title: named ? title : undefined,
    cites: named && (reference || documentIds.length > 0) ? { reference, documentIds } : undefined,
    effectiveDate,
    amendsId,
    changes,
    following: followingFor({ changes, amendsId }, JSON.parse(row.unfollowed)),
    authorIds: JSON.parse(row.authorIds),
  };
}

export function subjectOf({ row, reach }: StoredProposal): AuditSubject {
  return { id: row.id, name: row.title, jurisdictionKey: soleKey(reach) };
}
