// What a provider's program can do with its token.
import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { NoticeRow } from "@/lib/db/rows";
import { uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { readSettings } from "@/lib/settings/read";
import { commentsOn, noticesInReach, reachesNotice } from "./read";
import { acknowledgementSchema, commentSchema, reply } from "./reply";
import { type WireNotice, wireNotice } from "./wire";

const PAGE_SIZE = 50;

interface AnsweredNotice extends WireNotice {
  acknowledged_date?: number;
  comments: { date: number; author: string; comment: string }[];
}

const sinceSchema = z
  .string()
  .regex(/^\d{1,9}$/, "must be the sequence number of a change, or 0")
  .transform(Number);

async function providerOf(app: App, { providerId }: Actor): Promise<string> {
  if (!providerId) throw new Refusal("forbidden", "Only a provider's token has notices.");
  if ((await readSettings(app.db.read)).providers.some(({ id }) => id === providerId)) return providerId;
  throw new Refusal("forbidden", "The agency does not list this token's provider, so it is sent no notices.");
}

async function answered(app: App, notices: NoticeRow[]): Promise<AnsweredNotice[]> {
  const commentsOf = await commentsOn(app.db.read, notices);
  return notices.map((notice) => ({
    ...wireNotice(app.config, notice),
    acknowledged_date: notice.acknowledgedAt ?? undefined,
    comments: commentsOf(notice.id).map(({ at, author, text }) => ({ date: at, author, comment: text })),
  }));
}

/** The provider's notices after `?since=<sequence>`, oldest first. */
export async function listOwnNotices(
  app: App,
  actor: Actor,
  query: URLSearchParams,
): Promise<{ more: boolean; notices: AnsweredNotice[] }> {
  const providerId = await providerOf(app, actor);
  const since = parseOrRefuse(sinceSchema, query.get("since") ?? "0", "since");
  const rows = await app.db.read.notice.findMany({
    where: { providerId, sequence: { gt: since }, ...(await noticesInReach(app.db.read, actor)) },
    orderBy: { sequence: "asc" },
    take: PAGE_SIZE + 1,
  });
  return { more: rows.length > PAGE_SIZE, notices: await answered(app, rows.slice(0, PAGE_SIZE)) };
}

export async function replyByToken(
  app: App,
  actor: Actor,
  { id: givenId, acknowledges }: { id: unknown; acknowledges: boolean },
  input: unknown,
): Promise<{ notice: AnsweredNotice }> {
  const providerId = await providerOf(app, actor);
  const id = parseOrRefuse(uuidSchema, givenId, "notice_id");
  const { comment } = parseOrRefuse(acknowledges ? acknowledgementSchema : commentSchema, input);
  const notice = await app.db.read.notice.findFirst({ where: { id, providerId } });
  if (!notice || !reachesNotice(actor, notice)) throw new Refusal("not_found", `You have no notice with the id ${id}.`);
  const replied = await reply(app, notice, { author: `${actor.name} (token)`, acknowledges, comment });
  return { notice: (await answered(app, [replied]))[0] as AnsweredNotice };
}
