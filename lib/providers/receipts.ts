import { DateTime } from "luxon";
import { type Actor, permit, permitReach } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { BYTE_ORDER_MARK, spreadsheetRows } from "@/lib/formats/spreadsheet-rows";
import type { Download } from "@/lib/geographies/export";
import { notFound, parseId } from "@/lib/lifecycle/guards";
import { concerns } from "@/lib/notices/publication";
import { commentsOn, type NoticeComment, reachesNotice, SUMMARY_COLUMNS } from "@/lib/notices/read";
import { currentPolicyCatalog, isVisibleTo, type PublishedPolicy } from "@/lib/policies/catalog";
import { readSettings } from "@/lib/settings/read";

/** What is known of one provider's hearing of one policy. */
export interface Receipt {
  providerId: string;
  providerName: string;
  /** False for a provider that was listed only after the policy was published. */
  hasNotice: boolean;
  deliveredAt: number | null;
  deliveredTo: string[];
  fetched: { at: number; path: string; tokenName: string } | null;
  acknowledgedAt: number | null;
  acknowledgedBy: string | null;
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
  const notices = await read.notice.findMany({
    where: { at: policy.record.writtenAt },
    select: { ...SUMMARY_COLUMNS, deliveries },
  });
  const names = new Map((await readSettings(read)).providers.map((provider) => [provider.id, provider.name]));
  // What a provider heard still counts after it has left the list.
  for (const { providerId } of notices) {
    if (!names.has(providerId)) names.set(providerId, await formerName(app, providerId));
  }
  const fetches = await read.policyFetch.findMany({ where: { policyId: id, providerId: { in: [...names.keys()] } } });
  const commentsOf = await commentsOn(read, notices);

  const concerned = [...names].filter(([providerId]) => concerns(policy, providerId, catalog));
  const receipts = concerned.map(([providerId, providerName]): Receipt => {
    const notice = notices.find((one) => one.providerId === providerId);
    const fetch = fetches.find((one) => one.providerId === providerId);
    return {
      providerId,
      providerName,
      hasNotice: notice !== undefined,
      deliveredAt: notice?.deliveredAt ?? null,
      deliveredTo: [...new Set(notice?.deliveries.map(({ address }) => address))],
      fetched: fetch ? { at: fetch.at, path: fetch.path, tokenName: fetch.tokenName } : null,
      acknowledgedAt: notice?.acknowledgedAt ?? null,
      acknowledgedBy: notice?.acknowledgedBy ?? null,
      comments: notice && reachesNotice(actor, notice) ? commentsOf(notice.id) : [],
    };
  });
  return { policy, receipts: receipts.sort((one, other) => one.providerName.localeCompare(other.providerName, "en")) };
}

async function formerName({ db }: App, subjectId: string): Promise<string> {
  const event = await db.read.auditEvent.findFirst({
    where: { subjectKind: "provider", subjectId },
    orderBy: [{ clockResets: "desc" }, { at: "desc" }],
  });
  return event?.subjectName ?? subjectId;
}

/** One for each provider that a published policy concerns. */
export async function readReceipts(app: App, actor: Actor, policyId: unknown): Promise<Receipt[]> {
  return (await receiptsOf(app, actor, policyId)).receipts;
}

/** The same as CSV, with the ledger entry that fixes what the policy said. */
export async function exportReceipts(app: App, actor: Actor, policyId: unknown): Promise<Download> {
  const { policy, receipts } = await receiptsOf(app, actor, policyId);
  const { read } = app.db;
  const { timeZone } = await readSettings(read);
  const { ledgerSequence } = await read.policy.findUniqueOrThrow({
    where: { id: policy.policy_id },
    select: { ledgerSequence: true },
  });
  const entry = await read.ledgerEntry.findUniqueOrThrow({ where: { sequence: ledgerSequence ?? 0 } });
  const time = (at: number | null | undefined): string | null =>
    at ? DateTime.fromMillis(at, { zone: timeZone }).toISO() : null;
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
  };
  const rows = receipts.map((receipt) => Object.values(columns).map((cell) => cell(receipt)));
  return {
    fileName: `receipts-${policy.policy_id}.csv`,
    mediaType: "text/csv; charset=utf-8",
    bytes: Buffer.from(BYTE_ORDER_MARK + spreadsheetRows([Object.keys(columns), ...rows])),
  };
}
