// What has come from outside: comments of visitors and providers, and news of watched sources.

import { isViewer } from "@/lib/access/actor";
import { DAY } from "@/lib/clock";
import { listUnanswered } from "@/lib/consultation/comments";
import { inBatches } from "@/lib/db/batches";
import { sourcesNeedingAttention } from "@/lib/imports/sources/list";
import { noticesInReach } from "@/lib/notices/read";
import type { ProviderOverview } from "@/lib/providers/overview";
import { formatDate } from "@/lib/words/dates";
import { formatCount } from "@/lib/words/units";
import { detailOf, foldRows, type Reader, type TodayRow } from "./row";

/** Nobody marks a provider's comment as answered, so it is new for as long as lies between two weekly mails. */
const COMMENT_NEW_FOR = 7 * DAY;

async function proposalCommentRows({ app, actor, timeZone, words }: Reader): Promise<TodayRow[]> {
  return (await listUnanswered(app, actor)).map(({ proposalId, title, count, oldestAt }) => ({
    key: proposalId,
    title,
    detail: detailOf(
      formatCount(count, "unanswered comment", undefined, words),
      `Since ${formatDate(oldestAt, timeZone, words)}`,
    ),
    action: "Answer",
    path: `/admin/changes/${proposalId}`,
  }));
}

async function noticeCommentRows(reader: Reader, providers: ProviderOverview[]): Promise<TodayRow[]> {
  const { app, actor, now, timeZone, words } = reader;
  const { read } = app.db;
  const comments = await read.noticeComment.findMany({
    where: { at: { gt: now - COMMENT_NEW_FOR } },
    select: { noticeId: true, at: true },
    orderBy: { at: "desc" },
  });
  if (comments.length === 0) return [];
  const inReach = await noticesInReach(read, actor);
  const notices = await inBatches([...new Set(comments.map(({ noticeId }) => noticeId))], (ids) =>
    read.notice.findMany({
      where: { id: { in: ids }, ...inReach },
      select: { id: true, providerId: true, title: true },
    }),
  );
  const noticesById = new Map(notices.map((notice) => [notice.id, notice]));
  return providers.flatMap(({ id, name }): TodayRow[] => {
    const own = comments.filter(({ noticeId }) => noticesById.get(noticeId)?.providerId === id);
    const [latest] = own;
    if (!latest) return [];
    const detail = detailOf(
      `On “${noticesById.get(latest.noticeId)?.title}”`,
      formatDate(latest.at, timeZone, words),
      own.length > 1 && formatCount(own.length - 1, "earlier comment", undefined, words),
    );
    return [{ key: id, title: `${name} commented`, detail, action: "Read", path: `/admin/providers/${id}` }];
  });
}

export async function commentRows(reader: Reader, providers: ProviderOverview[]): Promise<TodayRow[]> {
  return [...(await proposalCommentRows(reader)), ...(await noticeCommentRows(reader, providers))];
}

export async function sourceRows({ app, actor, words }: Reader): Promise<TodayRow[]> {
  const changed: TodayRow[] = [];
  const failed: TodayRow[] = [];
  for (const { id, name, proposal, warning, watch } of await sourcesNeedingAttention(app, actor)) {
    if (proposal) {
      changed.push({
        key: id,
        title: `“${name}” has changed`,
        detail: detailOf(warning, watch?.summary ?? proposal.title),
        action: "Review",
        path: `/admin/changes/${proposal.id}`,
      });
    }
    // Only Import shows a source's check, and viewers cannot open it.
    if (watch?.problem && !isViewer(actor)) {
      failed.push({
        key: `${id} failed`,
        title: `“${name}” could not be checked`,
        detail: watch.problem,
        action: "Check now",
        path: `/admin/import?check=${id}`,
      });
    }
  }
  return [
    ...changed,
    ...foldRows(failed, (count) => ({
      title: `${words.number(count)} sources could not be checked`,
      action: "Open",
      path: "/admin/import",
    })),
  ];
}

/** An edition whose proposal waits for the reader is one row: the proposal's, which also says what the source did. */
export function joinEditions(waiting: TodayRow[], sources: TodayRow[]): { waiting: TodayRow[]; sources: TodayRow[] } {
  const isEditionIn = (source: TodayRow, proposal: TodayRow): boolean => source.path === proposal.path;
  return {
    waiting: waiting.map((proposal) => {
      const news = sources.filter((source) => isEditionIn(source, proposal)).map(({ detail }) => detail);
      return { ...proposal, detail: detailOf(...news.filter((text) => text !== proposal.title), proposal.detail) };
    }),
    sources: sources.filter((source) => !waiting.some((proposal) => isEditionIn(source, proposal))),
  };
}
