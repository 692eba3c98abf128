import { type Actor, reaches } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { inBatches } from "@/lib/db/batches";
import { type Citation, citationsOf, referenceOf } from "@/lib/documents/citation";
import { currentPolicyCatalog, type PolicyCatalog, type PublishedPolicy } from "@/lib/policies/catalog";
import { readReceipts } from "@/lib/providers/receipts";
import { schedulesOf } from "@/lib/timeline/schedules";
import type { Answer } from "./answers";

export interface LedgerMark {
  sequence: number;
  /** Of the entry, which holds that of the entry before it. */
  hash: string;
  /** Of what was published. */
  contentHash: string;
}

/** When a provider heard of a policy. Null is that nothing is recorded. */
interface Heard {
  toldAt: number | null;
  fetchedAt: number | null;
  acknowledgedAt: number | null;
}

/** What a fine can cite of the policy that it rests on. */
export interface Evidence {
  id: string;
  name: string;
  isPrivate: boolean;
  /** From 1. A record that only repeats a version, as on a redrawn zone, has that version's number. */
  version: number;
  reference: string;
  citations: Citation[];
  publishedAt: number;
  startsAt: number;
  endsAt: number | null;
  ledger?: LedgerMark;
  /** By the provider's id, for those that were asked about. Null where its receipts are beyond the actor's reach. */
  heard: Record<string, Heard> | null;
}

async function ledgerMarks(app: App, sequences: number[]): Promise<Map<number, LedgerMark>> {
  const select = { sequence: true, hash: true, contentHash: true };
  const entries = await inBatches(sequences, (batch) =>
    app.db.read.ledgerEntry.findMany({ where: { sequence: { in: batch } }, select }),
  );
  return new Map(entries.map((entry) => [entry.sequence, entry]));
}

function versionOf(catalog: PolicyCatalog, policy: PublishedPolicy): number {
  const { byRecord, noteOf } = schedulesOf(catalog);
  const steps = byRecord.get(policy.policy_id)?.steps ?? [];
  const versions = [...new Set(steps.flatMap(({ id, source }) => (source ? [id] : [])))];
  return versions.indexOf(noteOf(policy).step) + 1 || 1;
}

async function heardOf(app: App, actor: Actor, policy: PublishedPolicy, ids: Set<string>): Promise<Evidence["heard"]> {
  if (!reaches(actor, policy.record.jurisdictionKey)) return null;
  const receipts = ids.size > 0 ? await readReceipts(app, actor, policy.policy_id) : [];
  return Object.fromEntries(
    receipts
      .filter(({ providerId }) => ids.has(providerId))
      .map(({ providerId, deliveredAt, fetched, acknowledgedAt }) => [
        providerId,
        { toldAt: deliveredAt, fetchedAt: fetched?.at ?? null, acknowledgedAt },
      ]),
  );
}

/** For each policy that these answers name, by its id. Receipts are read only for the `listed` providers. */
export async function evidenceFor(
  app: App,
  actor: Actor,
  answers: Pick<Answer, "policyIds" | "providerId">[],
  listed: { id: string }[],
): Promise<Record<string, Evidence>> {
  const listedIds = new Set<string | undefined>(listed.map(({ id }) => id));
  const providersOf = new Map<string, Set<string>>();
  for (const { policyIds, providerId } of answers) {
    for (const id of policyIds) {
      const providerIds = providersOf.get(id) ?? new Set<string>();
      providersOf.set(id, providerId && listedIds.has(providerId) ? providerIds.add(providerId) : providerIds);
    }
  }
  const catalog = await currentPolicyCatalog(app);
  const policies = [...providersOf.keys()].flatMap((id) => catalog.get(id) ?? []);
  const marks = await ledgerMarks(
    app,
    policies.map(({ record }) => record.sequence),
  );
  const evidence: Record<string, Evidence> = {};
  for (const policy of policies) {
    const { policy_id: id, name, period, record } = policy;
    const citations = await citationsOf(app, policy);
    evidence[id] = {
      id,
      name,
      isPrivate: record.private,
      version: versionOf(catalog, policy),
      reference: referenceOf(citations),
      citations,
      publishedAt: policy.published_date,
      startsAt: period.start,
      endsAt: Number.isFinite(period.end) ? period.end : null,
      ledger: marks.get(record.sequence),
      heard: await heardOf(app, actor, policy, providersOf.get(id) ?? new Set()),
    };
  }
  return evidence;
}
