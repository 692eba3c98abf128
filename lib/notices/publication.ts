import { type Provider, serves } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import type { ProposalRow } from "@/lib/db/rows";
import type { CitedDocument } from "@/lib/documents/cited-document";
import { documentsOf } from "@/lib/documents/files";
import { loadZoneCatalog, type ZoneCatalog } from "@/lib/geographies/catalog";
import type { Zone } from "@/lib/geographies/zone";
import { groupBy } from "@/lib/group-by";
import type { Jurisdiction } from "@/lib/mds/jurisdiction";
import { withPeriods } from "@/lib/mds/policy/periods";
import { isForProvider } from "@/lib/mds/policy/schema";
import { loadPolicyCatalog, type PolicyCatalog, type PublishedPolicy } from "@/lib/policies/catalog";
import { schedulesOf } from "@/lib/timeline/schedules";
import { type RuleSpan, ruleSpans } from "@/lib/timeline/spans";

/** What a publication did to one rule. */
export interface RuleChange {
  /** Its records in this publication. */
  published: PublishedPolicy[];
  before: RuleSpan[];
  after: RuleSpan[];
  /** It is on a list of dates, and some that this publication left alone are still to come. */
  keepsOtherDates?: boolean;
}

/** What one proposal put in the ledger, read back. */
export interface Publication {
  at: number;
  proposal: ProposalRow;
  /** Its own, or those of the decision that it amends. */
  documents: CitedDocument[];
  firstSequence: number;
  lastSequence: number;
  rules: RuleChange[];
  /** `isNew` is false for a zone that was only given a retirement date. */
  zones: { zone: Zone; isNew: boolean }[];
  jurisdictions: { jurisdiction: Jurisdiction; action: string }[];
  changesTimeZone: boolean;
  zoneCatalog: ZoneCatalog;
  policyCatalog: PolicyCatalog;
}

/** What the write at `at` published, a proposal at a time. */
export async function readPublications(app: App, at: number): Promise<Publication[]> {
  const proposals = await app.db.read.proposal.findMany({
    where: { stage: "published", decidedAt: at },
    orderBy: { lastSequence: "asc" },
  });
  const publications: Publication[] = [];
  for (const proposal of proposals) {
    const { firstSequence, lastSequence } = proposal;
    if (firstSequence === null || lastSequence === null) continue;
    publications.push(await readPublication(app, { at, proposal, firstSequence, lastSequence }));
  }
  return publications;
}

async function readPublication(
  { db, now }: App,
  known: Pick<Publication, "at" | "proposal" | "firstSequence" | "lastSequence">,
): Promise<Publication> {
  const { proposal, firstSequence, lastSequence } = known;
  const entries = await db.read.ledgerEntry.findMany({
    where: { sequence: { gte: firstSequence, lte: lastSequence } },
    orderBy: { sequence: "asc" },
    select: { kind: true, action: true, subjectId: true },
  });
  // Not through the cache, which may not have seen another instance's write yet.
  const zoneCatalog = await loadZoneCatalog(db.read, now(), db.memory);
  const policyCatalog = await loadPolicyCatalog(db.read, db.memory);

  const zones = new Map<string, Publication["zones"][number]>();
  for (const { kind, action, subjectId } of entries) {
    const zone = kind === "geography" && zoneCatalog.get(subjectId ?? "");
    if (zone && !zones.has(zone.id)) zones.set(zone.id, { zone, isNew: action !== "retire" });
  }
  const revisions = await db.read.jurisdictionRevision.findMany({
    where: { ledgerSequence: { gte: firstSequence, lte: lastSequence } },
    orderBy: { ledgerSequence: "asc" },
  });
  return {
    ...known,
    documents: await documentsOf(db.read, proposal.amendsId ?? proposal.id),
    rules: ruleChanges({ ...known, zoneCatalog, policyCatalog }),
    zones: [...zones.values()],
    jurisdictions: revisions.map(({ body, ledgerSequence }) => ({
      jurisdiction: JSON.parse(body),
      action: entries[ledgerSequence - firstSequence]?.action ?? "update",
    })),
    changesTimeZone: entries.some(({ kind }) => kind === "time-zone"),
    zoneCatalog,
    policyCatalog,
  };
}

function ruleChanges(
  publication: Pick<Publication, "at" | "firstSequence" | "lastSequence" | "zoneCatalog" | "policyCatalog">,
): RuleChange[] {
  const { at, firstSequence, lastSequence, zoneCatalog, policyCatalog } = publication;
  // The policies of this publication and of later ones, which have no part in its story.
  const since = [...policyCatalog.values()].filter(({ record }) => record.sequence >= firstSequence);
  const sinceIds = new Set(since.map(({ policy_id }) => policy_id));
  const own = since
    .filter(({ record }) => record.sequence <= lastSequence)
    .sort((one, other) => one.record.sequence - other.record.sequence);
  const { all, byRecord } = schedulesOf(policyCatalog);
  const groups = groupBy(own, (policy) => {
    const schedule = byRecord.get(policy.policy_id);
    return schedule?.series ?? schedule?.family;
  });
  return [...groups].map(([key, published]) => {
    const relatives = new Set(published.flatMap(({ policy_id }) => byRecord.get(policy_id)?.family ?? []));
    const earlier = [...relatives].filter(({ policy_id }) => !sinceIds.has(policy_id));
    const spansOf = (records: typeof earlier): RuleSpan[] => {
      const timed = withPeriods(records.toSorted((one, other) => one.start_date - other.start_date));
      const schedules = schedulesOf(new Map(timed.map((policy) => [policy.policy_id, policy])));
      return ruleSpans(schedules.all, zoneCatalog.graph, at);
    };
    const ofSeries = new Set(all.filter(({ series }) => series && series === key).flatMap(({ family }) => family));
    const otherDates = [...ofSeries].filter((policy) => !relatives.has(policy) && !sinceIds.has(policy.policy_id));
    return {
      published,
      before: spansOf(earlier),
      after: spansOf([...earlier, ...published]),
      keepsOtherDates: spansOf(otherDates).length > 0,
    };
  });
}

type Bound = Pick<Provider, "id" | "jurisdictions">;

export function binds(policy: Pick<PublishedPolicy, "provider_ids" | "record">, provider: Bound): boolean {
  return isForProvider(policy, provider.id) && serves(provider, policy.record.jurisdictionKey);
}

/** A provider must also hear of a policy for others, where that stops one that binds it. */
export function concerns(policy: PublishedPolicy, provider: Bound, catalog: PolicyCatalog): boolean {
  if (binds(policy, provider)) return true;
  const stopped = (policy.prev_policies ?? []).flatMap((id) => catalog.get(id) ?? []);
  return !policy.record.private && stopped.some((other) => binds(other, provider));
}
