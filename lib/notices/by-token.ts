// What a provider's program can do with its token.
import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import { findProvider, type Provider } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import type { NoticeRow } from "@/lib/db/rows";
import { uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { WELCOME } from "./content";
import { tokenCredential } from "./credential";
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

async function providerOf(app: App, { providerId }: Actor): Promise<Provider> {
  if (!providerId) throw new Refusal("forbidden", "Only a provider's token has notices.");
  const provider = await findProvider(app.db.read, providerId);
  if (provider) return provider;
  throw new Refusal("forbidden", "The agency does not list this token's provider, so it is sent no notices.");
}

async function answered(app: App, actor: Actor, notices: NoticeRow[]): Promise<AnsweredNotice[]> {
  const commentsOf = await commentsOn(app.db.read, notices);
  return notices.map((notice) => ({
    ...wireNotice(app.config, notice, actor.id),
    acknowledged_date: notice.acknowledgedAt ?? undefined,
    comments: commentsOf(notice.id).map(({ at, author, text }) => ({ date: at, author, comment: text })),
  }));
}

/** The notices of the provider's present permit after `?since=<sequence>`, oldest first. */
export async function listOwnNotices(
  app: App,
  actor: Actor,
  query: URLSearchParams,
): Promise<{ more: boolean; notices: AnsweredNotice[] }> {
  const { id: providerId, term, welcomeId } = await providerOf(app, actor);
  const since = parseOrRefuse(sinceSchema, query.get("since") ?? "0", "since");
  // A welcome adds nothing to the ledger, so its sequence may be one that the caller has passed.
  const openWelcome = { id: welcomeId ?? "", kind: WELCOME, sequence: since, acknowledgedAt: null };
  const isNew = since === 0 ? {} : { OR: [{ sequence: { gt: since } }, openWelcome] };
  const rows = await app.db.read.notice.findMany({
    where: { providerId, term, ...isNew, ...(await noticesInReach(app.db.read, actor)) },
    orderBy: [{ sequence: "asc" }, { at: "asc" }],
    take: PAGE_SIZE + 1,
  });
  return { more: rows.length > PAGE_SIZE, notices: await answered(app, actor, rows.slice(0, PAGE_SIZE)) };
}

export async function replyByToken(
  app: App,
  actor: Actor,
  { id: givenId, acknowledges }: { id: unknown; acknowledges: boolean },
  input: unknown,
): Promise<{ notice: AnsweredNotice }> {
  const { id: providerId, term } = await providerOf(app, actor);
  const id = parseOrRefuse(uuidSchema, givenId, "notice_id");
  const { comment } = parseOrRefuse(acknowledges ? acknowledgementSchema : commentSchema, input);
  const notice = await app.db.read.notice.findFirst({ where: { id, providerId, term } });
  if (!notice || !reachesNotice(actor, notice)) throw new Refusal("not_found", `You have no notice with the id ${id}.`);
  const credential = tokenCredential(await app.db.read.token.findUniqueOrThrow({ where: { id: actor.id } }));
  const replied = await reply(app, notice, { author: `${actor.name} (token)`, credential, acknowledges, comment });
  return { notice: (await answered(app, actor, [replied]))[0] as AnsweredNotice };
}
