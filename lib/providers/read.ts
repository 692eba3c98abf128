import { z } from "zod";
import { type Actor, permit, reaches } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Prisma } from "@/lib/db/rows";
import { contentOf } from "@/lib/notices/content";
import { commentsOn, type NoticeComment, type NoticeSummary, noticesInReach } from "@/lib/notices/read";
import { parseOrRefuse } from "@/lib/refusal";
import { readSettings } from "@/lib/settings/read";
import { managesSettings } from "@/lib/settings/update";
import { readZoneStatus, type ZoneStatus } from "./compare/feed";
import { type Provider, requireProvider } from "./provider";
import { type ProviderStatus, statusOf } from "./status";
import { listWebhooks, type Webhook } from "./webhooks";

const PAGE_SIZE = 20;

export interface ProviderOverview extends Provider {
  status: ProviderStatus;
  /** How many changes it has neither fetched nor acknowledged. */
  unconfirmed: number;
  /** How many deliveries have failed and are being tried again. */
  failing: number;
  lastFetchAt: number | null;
  lastAcknowledgedAt: number | null;
  contacts: string[];
  webhookCount: number;
  tokenCount: number;
  /** Null for someone who may not see comparisons. */
  zones: ZoneStatus | null;
}

export interface ToldNotice extends NoticeSummary {
  comments: NoticeComment[];
  /** The first of its policies, for a link. */
  policyId: string | null;
}

export interface ProviderRecord extends ProviderOverview {
  /** Null for someone who may not manage them. */
  webhooks: Webhook[] | null;
  notices: ToldNotice[];
  pages: number;
  hasMail: boolean;
}

async function overviewOf(
  app: App,
  actor: Actor,
  provider: Provider,
  inReach: Prisma.NoticeWhereInput,
): Promise<ProviderOverview> {
  const { read } = app.db;
  const now = app.now();
  const own = { providerId: provider.id };
  const notices = { ...own, ...inReach };
  const contacts = await read.providerContact.findMany({ where: own, orderBy: { email: "asc" } });
  const webhookCount = await read.webhook.count({ where: own });
  const tokens = await read.token.findMany({ where: own });
  const tokenCount = tokens.filter(({ revokedAt, expiresAt }) => revokedAt === null && expiresAt > now).length;
  const lastFetchAt = Math.max(0, ...tokens.map(({ lastUsedAt }) => lastUsedAt ?? 0)) || null;
  const { _max: confirmed } = await read.notice.aggregate({
    where: { ...notices, OR: [{ fetchedAt: { not: null } }, { acknowledgedAt: { not: null } }] },
    _max: { at: true, acknowledgedAt: true },
  });
  // Few providers read jurisdictions, which bind them to nothing.
  const unconfirmed = await read.notice.findMany({
    where: { ...notices, fetchedAt: null, acknowledgedAt: null, kind: { not: "jurisdiction" } },
    select: { at: true, emergency: true },
  });
  const lastAcknowledgedAt = confirmed.acknowledgedAt;
  const isReachable = webhookCount + tokenCount + (app.config.mail ? contacts.length : 0) > 0;
  return {
    ...provider,
    ...statusOf({ unconfirmed, confirmedUpTo: confirmed.at, lastFetchAt, lastAcknowledgedAt, isReachable }, now),
    failing: await read.delivery.count({
      where: { state: "pending", problem: { not: null }, notice: { is: notices } },
    }),
    lastFetchAt,
    lastAcknowledgedAt,
    contacts: contacts.map(({ email }) => email),
    webhookCount,
    tokenCount,
    zones: reaches(actor, null) ? await readZoneStatus(read, provider.id) : null,
  };
}

/** By name. Each is judged by the notices within the actor's reach. */
export async function listProviders(app: App, actor: Actor): Promise<ProviderOverview[]> {
  permit(actor, "policies:read");
  const inReach = await noticesInReach(app.db.read, actor);
  const overviews: ProviderOverview[] = [];
  for (const provider of (await readSettings(app.db.read)).providers) {
    overviews.push(await overviewOf(app, actor, provider, inReach));
  }
  return overviews.sort((one, other) => one.name.localeCompare(other.name, "en"));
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
  const provider = await requireProvider(read, id);
  const page = parseOrRefuse(z.coerce.number().int().min(1).max(100_000), givenPage, "page");
  const inReach = await noticesInReach(read, actor);
  const where = { providerId: provider.id, ...inReach };
  const rows = await read.notice.findMany({
    where,
    orderBy: { sequence: "desc" },
    skip: (page - 1) * PAGE_SIZE,
    take: PAGE_SIZE,
  });
  const commentsOf = await commentsOn(read, rows);
  return {
    ...(await overviewOf(app, actor, provider, inReach)),
    webhooks: managesSettings(actor) ? await listWebhooks(app, actor, provider.id) : null,
    notices: rows.map(({ content, ...notice }) => ({
      ...notice,
      comments: commentsOf(notice.id),
      policyId: contentOf({ content }).ids.policy[0] ?? null,
    })),
    pages: Math.ceil((await read.notice.count({ where })) / PAGE_SIZE),
    hasMail: app.config.mail !== undefined,
  };
}
