import { can } from "@/lib/access/actor";
import { isHeldToSecondPerson } from "@/lib/lifecycle/second-person";
import { UNPUBLISHED } from "@/lib/lifecycle/status";
import { type StoredProposal, unpublishedInReach } from "@/lib/proposals/store";
import { formatDateTime } from "@/lib/words/dates";
import { detailOf, foldRows, type Reader, type TodayRow } from "./row";

/** Those in review, less the reader's own work where the agency requires a second person. */
async function approvable({ app, actor }: Reader): Promise<StoredProposal[]> {
  if (!can(actor, "policies:publish")) return [];
  const { read } = app.db;
  const inReview = await unpublishedInReach(read, actor, { stage: "review" });
  if (inReview.length === 0 || !(await isHeldToSecondPerson(read, actor))) return inReview;
  const where = { stage: UNPUBLISHED, authorIds: { contains: JSON.stringify(actor.personId) } };
  const query = { where, select: { id: true } };
  const ownDrafts = [...(await read.geography.findMany(query)), ...(await read.policy.findMany(query))];
  const ownIds = new Set(ownDrafts.map(({ id }) => id));
  const isOwnWork = ({ row, changes }: StoredProposal): boolean =>
    JSON.parse(row.authorIds).includes(actor.personId) || changes.some(({ id }) => ownIds.has(id));
  return inReview.filter((proposal) => !isOwnWork(proposal));
}

async function sentBack({ app, actor }: Reader): Promise<StoredProposal[]> {
  if (!can(actor, "policies:write")) return [];
  return unpublishedInReach(app.db.read, actor, {
    stage: "draft",
    reviewComment: { not: null },
    OR: [{ authorId: actor.personId }, { submitterIds: { contains: JSON.stringify(actor.personId) } }],
  });
}

/** What the reader can approve, and what was sent back to them. An emergency is first, and is never folded away. */
export async function waitingRows(reader: Reader): Promise<TodayRow[]> {
  const { timeZone, words } = reader;
  const toApprove = (await approvable(reader)).map(
    ({ row }): TodayRow => ({
      key: row.id,
      title: row.title,
      detail: detailOf(
        `Prepared by ${row.authorName}`,
        row.effectiveDate !== null && `For ${formatDateTime(row.effectiveDate, timeZone, words)}`,
        row.reviewNote,
      ),
      action: "Review",
      target: { page: "proposal", id: row.id },
      isEmergency: row.emergency,
    }),
  );
  const toRevise = (await sentBack(reader)).map(
    ({ row }): TodayRow => ({
      key: row.id,
      title: row.title,
      detail: detailOf(row.deciderName ? `Sent back by ${row.deciderName}` : "Sent back", row.reviewComment),
      action: "Revise",
      target: { page: "proposal", id: row.id },
    }),
  );
  const target = { page: "waiting" } as const;
  return [
    ...toApprove.filter(({ isEmergency }) => isEmergency),
    ...foldRows(
      toApprove.filter(({ isEmergency }) => !isEmergency),
      (count) => ({ title: `${words.number(count)} changes wait for approval`, action: "Review", target }),
    ),
    ...foldRows(toRevise, (count) => ({
      title: `${words.number(count)} changes were sent back`,
      action: "Revise",
      target,
    })),
  ];
}
