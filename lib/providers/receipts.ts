import { type Actor, permit, permitReach } from "@/lib/access/actor";
import { hasEnded, readProviders } from "@/lib/access/permits/provider";
import { covers, parseReach } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import { csvDownload, type Download } from "@/lib/formats/download";
import { notFound, parseId } from "@/lib/lifecycle/guards";
import { WELCOME } from "@/lib/notices/content";
import { concerns } from "@/lib/notices/publication";
import { commentsOn, type NoticeComment, reachesNotice } from "@/lib/notices/read";
import { currentPolicyCatalog, isVisibleTo, type PublishedPolicy } from "@/lib/policies/catalog";
import { readTimeZones } from "@/lib/settings/time-zones";
import { formatIso } from "@/lib/words/dates";
import { isAwaited } from "./overview";
import { type NoticeStatus, noticeStatusOf } from "./status";

/** What is known of one provider's hearing of one policy. */
export interface Receipt {
  providerId: string;
  providerName: string;
  hasEnded: boolean;
  status: NoticeStatus;
  /** False for a provider that came after the policy was published, until it is welcomed. */
  hasNotice: boolean;
  /** It heard of the policy in its welcome. */
  isFromWelcome: boolean;
  deliveredAt: number | null;
  deliveredTo: string[];
  fetched: { at: number; path: string; tokenName: string; issuedBy: string | null } | null;
  acknowledgedAt: number | null;
  acknowledgedBy: string | null;
  acknowledgedWith: string | null;
  acknowledgementIssuer: string | null;
  comments: NoticeComment[];
}

interface Receipts {
  policy: PublishedPolicy;
  receipts: Receipt[];
}

async function receiptsOf(app: App, actor: Actor, givenId: unknown): Promise<Receipts> {
  permit(actor, "policies:read");
  const id = parseId("policy", givenId);
  const catalog = await currentPolicyCatalog(app);
  const policy = catalog.get(id);
  if (!policy || !isVisibleTo(actor, policy)) throw notFound("policy", id);
  permitReach(actor, policy.record.jurisdictionKey, "This policy");

  const { read } = app.db;
  const deliveries = { where: { state: "delivered" }, select: { address: true }, orderBy: { triedAt: "asc" } } as const;
  const holding = await read.notice.findMany({
    where: { OR: [{ at: policy.record.writtenAt }, { kind: WELCOME }], content: { contains: id } },
    omit: { content: true },
    include: { deliveries },
    orderBy: [{ sequence: "asc" }, { at: "asc" }],
  });
  // A welcome from a city's admin lists the county's rules too, but is no receipt for them.
  const { jurisdictionKey } = policy.record;
  const owner = jurisdictionKey === null ? null : [jurisdictionKey];
  const notices = holding.filter(
    ({ kind, jurisdictions }) => kind !== WELCOME || covers(parseReach(jurisdictions), owner),
  );
  const providers = await readProviders(read);
  const providerIds = providers.map((provider) => provider.id);
  const fetches = await read.policyFetch.findMany({ where: { policyId: id, providerId: { in: providerIds } } });
  const commentsOf = await commentsOn(read, notices);
  const now = app.now();

  const receipts = providers.flatMap((provider): Receipt[] => {
    const theirs = notices.filter(({ providerId }) => providerId === provider.id);
    const notice =
      theirs.find(({ acknowledgedAt }) => acknowledgedAt !== null) ??
      theirs.find(({ deliveredAt }) => deliveredAt !== null) ??
      theirs.at(-1);
    const fetch = fetches.find(({ providerId }) => providerId === provider.id);
    // What a provider heard still counts after its permit has ended, or has left that jurisdiction.
    const hasHeard =
      notice !== undefined || (fetch !== undefined && concerns(policy, { ...provider, jurisdictions: null }, catalog));
    const isConcerned = !hasEnded(provider, now) && concerns(policy, provider, catalog);
    if (!hasHeard && !isConcerned) return [];

    const { at = now, emergency = false, deliveredAt = null, acknowledgedAt = null } = notice ?? {};
    const steps = { at, emergency, deliveredAt, acknowledgedAt, fetchedAt: fetch?.at ?? null };
    return [
      {
        providerId: provider.id,
        providerName: provider.name,
        hasEnded: hasEnded(provider, now),
        status: noticeStatusOf(steps, notice !== undefined && isAwaited(provider, notice, now), now),
        hasNotice: notice !== undefined,
        isFromWelcome: notice?.kind === WELCOME,
        deliveredAt,
        deliveredTo: [...new Set(notice?.deliveries.map(({ address }) => address))],
        fetched: fetch
          ? { at: fetch.at, path: fetch.path, tokenName: fetch.tokenName, issuedBy: fetch.issuedBy }
          : null,
        acknowledgedAt,
        acknowledgedBy: notice?.acknowledgedBy ?? null,
        acknowledgedWith: notice?.acknowledgedWith ?? null,
        acknowledgementIssuer: notice?.acknowledgementIssuer ?? null,
        comments: theirs.filter((one) => reachesNotice(actor, one)).flatMap((one) => commentsOf(one.id)),
      },
    ];
  });
  return { policy, receipts: receipts.sort((one, other) => one.providerName.localeCompare(other.providerName, "en")) };
}

/** One for each provider that a published policy concerns. */
export async function readReceipts(app: App, actor: Actor, policyId: unknown): Promise<Receipt[]> {
  return (await receiptsOf(app, actor, policyId)).receipts;
}

/** The same as CSV, with the ledger entry that fixes what the policy said. */
export async function exportReceipts(app: App, actor: Actor, policyId: unknown): Promise<Download> {
  const { policy, receipts } = await receiptsOf(app, actor, policyId);
  const { read } = app.db;
  const timeZone = await readTimeZones(read);
  const entry = await read.ledgerEntry.findUniqueOrThrow({ where: { sequence: policy.record.sequence } });
  const time = (at: number | null | undefined): string | null => (at ? formatIso(at, timeZone) : null);
  const columns: Record<string, (receipt: Receipt) => string | number | null | undefined> = {
    provider: (receipt) => receipt.providerName,
    provider_id: (receipt) => receipt.providerId,
    delivered: (receipt) => time(receipt.deliveredAt),
    delivered_to: (receipt) => receipt.deliveredTo.join(" "),
    first_fetched: ({ fetched }) => time(fetched?.at),
    fetched_from: ({ fetched }) => fetched?.path,
    fetched_with_token: ({ fetched }) => fetched?.tokenName,
    acknowledged: (receipt) => time(receipt.acknowledgedAt),
    acknowledged_by: (receipt) => receipt.acknowledgedBy,
    comments: ({ comments }) => comments.map(({ at, author, text }) => `${time(at)} ${author}: ${text}`).join("\n"),
    policy: () => policy.name,
    policy_id: () => policy.policy_id,
    published: () => time(entry.at),
    starts: () => time(policy.start_date),
    ledger_sequence: () => entry.sequence,
    ledger_hash: () => entry.hash,
    // Last, since programs may read the columns above by their places.
    token_issued_by: ({ fetched }) => fetched?.issuedBy,
    acknowledged_with: (receipt) => receipt.acknowledgedWith,
    acknowledged_with_issued_by: (receipt) => receipt.acknowledgementIssuer,
    told_in: ({ hasNotice, isFromWelcome }) => (isFromWelcome ? "welcome" : hasNotice ? "notice" : null),
  };
  const rows = receipts.map((receipt) => Object.values(columns).map((cell) => cell(receipt)));
  return csvDownload(`receipts-${policy.policy_id}.csv`, [Object.keys(columns), ...rows]);
}
