import type { Actor } from "@/lib/access/actor";
import {
  isUnderPermit,
  type Permit,
  type PermitState,
  type Provider,
  permitState,
  servesAnyOf,
} from "@/lib/access/permits/provider";
import { summariseToken } from "@/lib/access/tokens/list";
import type { App } from "@/lib/app";
import type { Prisma } from "@/lib/db/rows";
import { WELCOME } from "@/lib/notices/content";
import type { NoticeSummary } from "@/lib/notices/read";
import { currentPolicyCatalog } from "@/lib/policies/catalog";
import { readZoneStatus, type ZoneStatus } from "./compare/status";
import { type OwnRules, readOwnRules } from "./own-rules";
import { type ProviderStatus, statusOf, type WelcomeState } from "./status";
import { webhookStatus } from "./webhooks";
import { rulesBinding } from "./welcome";

export interface ProviderOverview extends Permit, Pick<Provider, "id" | "name" | "mdsId"> {
  permit: PermitState;
  status: ProviderStatus;
  welcome: WelcomeState;
  /** How many changes it has neither fetched nor acknowledged. */
  unconfirmed: number;
  /** How many deliveries have failed and are being tried again. */
  failing: number;
  lastFetchAt: number | null;
  lastAcknowledgedAt: number | null;
  /** Empty for someone whose jurisdictions it does not serve. Its page stays open to them, for their receipts. */
  contacts: string[];
  webhookCount: number;
  tokenCount: number;
  ownRules: OwnRules;
  /** Null for someone who may not see comparisons. */
  zones: ZoneStatus | null;
}

/** Few providers read jurisdictions, which bind them to nothing. A welcome is judged apart. */
const UNCOUNTED_KINDS = ["jurisdiction", WELCOME];

/** Whether the provider is expected to confirm a notice. */
export function isAwaited(provider: Provider, notice: NoticeSummary, now: number): boolean {
  const isCounted = !UNCOUNTED_KINDS.includes(notice.kind) || notice.id === provider.welcomeId;
  return isCounted && isUnderPermit(provider, notice, now);
}

async function welcomeOf(
  app: App,
  provider: Provider,
  hasShownItself: boolean,
): Promise<{ welcome: WelcomeState; welcomedAt: number | null }> {
  const select = { at: true, acknowledgedAt: true };
  const notice = await app.db.read.notice.findUnique({ where: { id: provider.welcomeId ?? "" }, select });
  if (notice) return { welcome: notice.acknowledgedAt === null ? "sent" : "acknowledged", welcomedAt: notice.at };
  const binding = rulesBinding(await currentPolicyCatalog(app), provider, app.now());
  const missedRules = binding.some(({ record }) => record.sequence <= provider.joinedSequence);
  return { welcome: missedRules || !hasShownItself ? "owed" : "unneeded", welcomedAt: null };
}

/** It is judged by the notices of its present permit that are `inReach`. */
export async function overviewOf(
  app: App,
  actor: Actor,
  provider: Provider,
  inReach: Prisma.NoticeWhereInput,
): Promise<ProviderOverview> {
  const { read } = app.db;
  const now = app.now();
  const { id, name, mdsId, permitNumber, startsAt, endsAt, jurisdictions, term } = provider;
  const permit = permitState(provider, now);
  const isEnded = permit === "ended";
  const own = { providerId: id };
  const notices = { ...own, ...inReach, term };
  const contacts = await read.providerContact.findMany({ where: own });
  const webhooks = isEnded ? [] : await read.webhook.findMany({ where: own });
  const webhookCount = webhooks.filter((row) => webhookStatus(app.config, row) === "active").length;
  const lastPermitEnd = provider.earlierPermits.at(-1)?.endsAt ?? 0;
  const tokens = await read.token.findMany({ where: { ...own, createdAt: { gt: lastPermitEnd } } });
  const tokenCount = tokens.filter(
    (row) => summariseToken(row, now, provider, app.config.secret).status === "active",
  ).length;
  const lastFetchAt = Math.max(0, ...tokens.map(({ lastUsedAt }) => lastUsedAt ?? 0)) || null;
  const { _max: confirmed } = await read.notice.aggregate({
    where: { ...notices, OR: [{ fetchedAt: { not: null } }, { acknowledgedAt: { not: null } }] },
    _max: { at: true, acknowledgedAt: true },
  });
  const unconfirmed = await read.notice.findMany({
    where: { ...notices, fetchedAt: null, acknowledgedAt: null, kind: { notIn: UNCOUNTED_KINDS } },
    select: { at: true, emergency: true },
  });
  const lastAcknowledgedAt = confirmed.acknowledgedAt;
  const signs = {
    unconfirmed,
    confirmedUpTo: confirmed.at,
    lastFetchAt,
    lastAcknowledgedAt,
    isReachable: webhookCount + tokenCount + (app.config.mail ? contacts.length : 0) > 0,
    ...(await welcomeOf(app, provider, (lastFetchAt ?? lastAcknowledgedAt) !== null)),
  };
  const failing = { state: "pending", problem: { not: null }, notice: { is: notices } };
  return {
    ...{ id, name, mdsId, permitNumber, startsAt, endsAt, jurisdictions, permit },
    ...(isEnded ? { status: "ended", unconfirmed: 0 } : statusOf(signs, now)),
    welcome: signs.welcome,
    failing: isEnded ? 0 : await read.delivery.count({ where: failing }),
    lastFetchAt,
    lastAcknowledgedAt,
    contacts: servesAnyOf(provider, actor.jurisdictions) ? contacts.map(({ email }) => email).sort() : [],
    webhookCount,
    tokenCount,
    ownRules: await readOwnRules(app, actor, provider),
    zones: await readZoneStatus(app, actor, provider),
  };
}
