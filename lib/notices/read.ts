import type { Actor } from "@/lib/access/actor";
import { covers, parseReach } from "@/lib/access/reach";
import { inBatches } from "@/lib/db/batches";
import type { NoticeRow, Prisma, Tables } from "@/lib/db/rows";

export type NoticeComment = Omit<Prisma.NoticeCommentGetPayload<object>, "noticeId">;

/** Without its content, which can name thousands of zones. */
export type NoticeSummary = Omit<NoticeRow, "content">;

/** A notice can hold private policies, so only someone who reaches all of it may see any of it. */
export function reachesNotice(actor: Actor, notice: Pick<NoticeRow, "jurisdictions">): boolean {
  return covers(actor.jurisdictions, parseReach(notice.jurisdictions));
}

/** The same as a filter. */
export async function noticesInReach(tables: Tables, actor: Actor): Promise<Prisma.NoticeWhereInput> {
  if (actor.jurisdictions === null) return {};
  const owners = await tables.notice.groupBy({ by: ["jurisdictions"] });
  const reached = owners.filter((owner) => reachesNotice(actor, owner));
  return { jurisdictions: { in: reached.flatMap(({ jurisdictions }) => jurisdictions ?? []) } };
}

/** The comments on each of these notices, oldest first. */
export async function commentsOn(tables: Tables, notices: { id: string }[]): Promise<(id: string) => NoticeComment[]> {
  const rows = await inBatches(notices, (batch) =>
    tables.noticeComment.findMany({ where: { noticeId: { in: batch.map(({ id }) => id) } }, orderBy: { at: "asc" } }),
  );
  return (id) => rows.filter(({ noticeId }) => noticeId === id).map(({ noticeId: _id, ...comment }) => comment);
}
