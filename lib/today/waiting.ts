import { can } from "@/lib/access/actor";
import { draftIdsOf } from "@/lib/changes/drafts";
import { inBatches } from "@/lib/db/batches";
import { draftOf } from "@/lib/policies/draft";
import { approvable } from "@/lib/proposals/approvable";
import { type StoredProposal, unpublishedInReach } from "@/lib/proposals/store";
import { formatDateTime } from "@/lib/words/dates";
import { detailOf, foldRows, type Reader, type TodayRow } from "./row";

async function sentBack({ app, actor }: Reader): Promise<StoredProposal[]> {
  if (!can(actor, "policies:write")) return [];
  return unpublishedInReach(app.db.read, actor, {
    stage: "draft",
    reviewComment: { not: null },
    OR: [{ authorId: actor.personId }, { submitterIds: { contains: JSON.stringify(actor.personId) } }],
  });
}

/** Its date, or else the first that one of its rules or other changes has of its own. */
async function dateOf({ app }: Reader, { row, changes }: StoredProposal): Promise<number | undefined> {
  if (row.effectiveDate !== null) return row.effectiveDate;
  const rules = await inBatches(draftIdsOf(changes, "policy"), (ids) =>
    app.db.read.policy.findMany({ where: { id: { in: ids } } }),
  );
  const zones = await inBatches(rules.length > 0 ? [] : draftIdsOf(changes, "geography"), (ids) =>
    app.db.read.geography.findMany({ where: { id: { in: ids } }, select: { effectiveDate: true } }),
  );
  const dates = [
    ...rules.map(draftOf).map(({ policy, dates }) => dates?.[0]?.start_date ?? policy.start_date),
    ...zones.map(({ effectiveDate }) => effectiveDate),
    ...changes.map((change) => ("close" in change && change.close?.start) || ("at" in change ? change.at : undefined)),
  ];
  return dates.flatMap((date) => date ?? []).sort((one, other) => one - other)[0];
}

async function reviewRow(reader: Reader, proposal: StoredProposal): Promise<TodayRow> {
  const { id, title, authorName, reviewNote, emergency } = proposal.row;
  const date = await dateOf(reader, proposal);
  const when =
    date !== undefined &&
    `For ${formatDateTime(date, reader.timeZone, reader.words)}${date <= reader.now ? ", which has passed" : ""}`;
  const detail = detailOf(`Prepared by ${authorName}`, when, reviewNote);
  return { key: id, title, detail, action: "Review", path: `/admin/changes/${id}`, isEmergency: emergency };
}

/** What the reader can approve, and what was sent back to them. An emergency is first, and is never folded away. */
export async function waitingRows(reader: Reader): Promise<TodayRow[]> {
  const { app, actor, words } = reader;
  const inReview = await approvable(app.db.read, actor);
  const toApprove = await Promise.all(inReview.map((proposal) => reviewRow(reader, proposal)));
  const toRevise = (await sentBack(reader)).map(
    ({ row }): TodayRow => ({
      key: row.id,
      title: row.title,
      detail: detailOf(row.deciderName ? `Sent back by ${row.deciderName}` : "Sent back", row.reviewComment),
      action: "Revise",
      path: `/admin/changes/${row.id}`,
    }),
  );
  const path = "/admin/changes?view=waiting";
  return [
    ...toApprove.filter(({ isEmergency }) => isEmergency),
    ...foldRows(
      toApprove.filter(({ isEmergency }) => !isEmergency),
      (count) => ({ title: `${words.number(count)} changes wait for approval`, action: "Review", path }),
    ),
    ...foldRows(toRevise, (count) => ({
      title: `${words.number(count)} changes were sent back`,
      action: "Revise",
      path,
    })),
  ];
}
