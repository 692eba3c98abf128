import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import { hasEnded, managesProvider, type Permit, readProviders, servesAnyOf } from "@/lib/access/permits/provider";
import { type ListedToken, tokensOf } from "@/lib/access/tokens/list";
import type { App } from "@/lib/app";
import { contentOf, WELCOME } from "@/lib/notices/content";
import { commentsOn, type NoticeComment, type NoticeSummary, noticesInReach } from "@/lib/notices/read";
import { parseOrRefuse } from "@/lib/refusal";
import { isAwaited, overviewOf, type ProviderOverview } from "./overview";
import { requireProvider } from "./provider";
import { type NoticeStatus, noticeStatusOf } from "./status";
import { listWebhooks, type Webhook } from "./webhooks";

const PAGE_SIZE = 20;

export interface ToldNotice extends NoticeSummary {
  status: NoticeStatus;
  comments: NoticeComment[];
  /** The first of its policies, for a link. */
  policyId: string | null;
}

export interface ProviderRecord extends ProviderOverview {
  earlierPermits: Permit[];
  /** Null for someone who may not manage them, and once the permit has ended. */
  webhooks: Webhook[] | null;
  /** Those that work, and that the actor may manage. */
  tokens: ListedToken[];
  notices: ToldNotice[];
  pages: number;
  hasMail: boolean;
}

/** Those that serve within the actor's reach, by name: the permit holders, or else those whose permits have ended. */
export async function listProviders(app: App, actor: Actor, { ended = false } = {}): Promise<ProviderOverview[]> {
  permit(actor, "policies:read");
  const inReach = await noticesInReach(app.db.read, actor);
  const overviews: ProviderOverview[] = [];
  for (const provider of await readProviders(app.db.read)) {
    const isListed = hasEnded(provider, app.now()) === ended && servesAnyOf(provider, actor.jurisdictions);
    if (isListed) overviews.push(await overviewOf(app, actor, provider, inReach));
  }
  return overviews.sort((one, other) => one.name.localeCompare(other.name, "en"));
}

export interface ProviderLists {
  providers: ProviderOverview[];
  ended: ProviderOverview[];
}

export async function readProviderLists(app: App, actor: Actor): Promise<ProviderLists> {
  return { providers: await listProviders(app, actor), ended: await listProviders(app, actor, { ended: true }) };
}

/** One provider, with a page of its notices, newest first. */
export async function readProvider(
  app: App,
  actor: Actor,
  id: unknown,
  givenPage: unknown = 1,
): Promise<ProviderRecord> {
  permit(actor, "policies:read");
  const { read } = app.db;
  const now = app.now();
  const provider = await requireProvider(read, id);
  const page = parseOrRefuse(z.coerce.number().int().min(1).max(100_000), givenPage, "page");
  const inReach = await noticesInReach(read, actor);
  const where = { providerId: provider.id, ...inReach };
  const rows = await read.notice.findMany({
    where,
    orderBy: [{ sequence: "desc" }, { at: "desc" }],
    skip: (page - 1) * PAGE_SIZE,
    take: PAGE_SIZE,
  });
  const commentsOf = await commentsOn(read, rows);
  const showsWebhooks = managesProvider(actor, provider) && !hasEnded(provider, now);
  return {
    ...(await overviewOf(app, actor, provider, inReach)),
    earlierPermits: provider.earlierPermits,
    webhooks: showsWebhooks ? await listWebhooks(app, actor, provider.id) : null,
    tokens: await tokensOf(app, actor, provider.id),
    notices: rows.map(({ content, ...notice }) => ({
      ...notice,
      status: noticeStatusOf(notice, isAwaited(provider, notice, now), now),
      comments: commentsOf(notice.id),
      policyId: notice.kind === WELCOME ? null : (contentOf({ content }).ids.policy[0] ?? null),
    })),
    pages: Math.ceil((await read.notice.count({ where })) / PAGE_SIZE),
    hasMail: app.config.mail !== undefined,
  };
}
