import type { App } from "@/lib/app";
import { loadZoneCatalog, type ZoneCatalog } from "@/lib/geographies/catalog";
import type { Zone } from "@/lib/geographies/zone";
import type { Jurisdiction } from "@/lib/mds/jurisdiction";
import { withPeriods } from "@/lib/mds/policy/periods";
import { loadPolicyCatalog, type PolicyCatalog, type PublishedPolicy } from "@/lib/policies/catalog";
import { emergenciesAmong } from "@/lib/policies/emergency";
import { schedulesOf } from "@/lib/timeline/schedules";
import { type RuleSpan, ruleSpans } from "@/lib/timeline/spans";

/** What a publication did to one rule. */
export interface RuleChange {
  /** Its records in this publication. */
  published: PublishedPolicy[];
  before: RuleSpan[];
  after: RuleSpan[];
}

/** What one write put in the ledger, read back. */
export interface Publication {
  at: number;
  firstSequence: number;
  lastSequence: number;
  rules: RuleChange[];
  /** `isNew` is false for a zone that was only given a retirement date. */
  zones: { zone: Zone; isNew: boolean }[];
  jurisdictions: { jurisdiction: Jurisdiction; action: string }[];
  emergencyIds: Set<string>;
  zoneCatalog: ZoneCatalog;
  policyCatalog: PolicyCatalog;
}

/** Undefined for a write that published nothing. */
export async function readPublication({ db, now }: App, at: number): Promise<Publication | undefined> {
  const entries = await db.read.ledgerEntry.findMany({
    where: { at },
    orderBy: { sequence: "asc" },
    select: { sequence: true, kind: true, action: true, subjectId: true },
  });
  const [firstSequence, lastSequence] = [entries[0]?.sequence, entries.at(-1)?.sequence];
  if (firstSequence === undefined || lastSequence === undefined) return undefined;
  // Not through the cache, which may not have seen another instance's write yet.
  const zoneCatalog = await loadZoneCatalog(db.read, now(), db.memory);
  const policyCatalog = await loadPolicyCatalog(db.read, db.memory);

  const zones = new Map<string, Publication["zones"][number]>();
  for (const { kind, action, subjectId } of entries) {
    const zone = kind === "geography" && zoneCatalog.get(subjectId ?? "");
    if (zone && !zones.has(zone.id)) zones.set(zone.id, { zone, isNew: action !== "retire" });
  }
  const since = await db.read.policy.findMany({
    where: { ledgerSequence: { gte: firstSequence } },
    orderBy: { ledgerSequence: "asc" },
    select: { id: true, ledgerSequence: true },
  });
  const ownIds = since.filter((row) => (row.ledgerSequence ?? 0) <= lastSequence).map(({ id }) => id);
  const revisions = await db.read.jurisdictionRevision.findMany({
    where: { ledgerSequence: { gte: firstSequence, lte: lastSequence } },
    orderBy: { ledgerSequence: "asc" },
  });
  return {
    at,
    firstSequence,
    lastSequence,
    rules: ruleChanges({ at, zoneCatalog, policyCatalog }, ownIds, new Set(since.map(({ id }) => id))),
    zones: [...zones.values()],
    jurisdictions: revisions.map(({ body, ledgerSequence }) => ({
      jurisdiction: JSON.parse(body),
      action: entries[ledgerSequence - firstSequence]?.action ?? "update",
    })),
    emergencyIds: await emergenciesAmong(db.read, ownIds),
    zoneCatalog,
    policyCatalog,
  };
}

/** `sinceIds` are the policies of this publication and of later ones, which have no part in its story. */
function ruleChanges(
  { at, zoneCatalog, policyCatalog }: Pick<Publication, "at" | "zoneCatalog" | "policyCatalog">,
  ownIds: string[],
  sinceIds: Set<string>,
): RuleChange[] {
  const { byRecord } = schedulesOf(policyCatalog);
  const groups = new Map<unknown, PublishedPolicy[]>();
  for (const policy of ownIds.flatMap((id) => policyCatalog.get(id) ?? [])) {
    const schedule = byRecord.get(policy.policy_id);
    const key = schedule?.series ?? schedule?.family;
    if (!groups.get(key)?.push(policy)) groups.set(key, [policy]);
  }
  return [...groups.values()].map((published) => {
    const relatives = new Set(published.flatMap(({ policy_id }) => byRecord.get(policy_id)?.family ?? []));
    const earlier = [...relatives].filter(({ policy_id }) => !sinceIds.has(policy_id));
    const spansOf = (records: typeof earlier): RuleSpan[] => {
      const timed = withPeriods(records.toSorted((one, other) => one.start_date - other.start_date));
      const schedules = schedulesOf(new Map(timed.map((policy) => [policy.policy_id, policy])));
      return ruleSpans(schedules.all, zoneCatalog.graph, at);
    };
    return { published, before: spansOf(earlier), after: spansOf([...earlier, ...published]) };
  });
}

export function binds({ provider_ids }: { provider_ids?: string[] }, providerId: string): boolean {
  return provider_ids?.includes(providerId) ?? true;
}

/** A provider must also hear of a policy for others, where that stops one that binds it. */
export function concerns(policy: PublishedPolicy, providerId: string, catalog: PolicyCatalog): boolean {
  if (binds(policy, providerId)) return true;
  const stopped = (policy.prev_policies ?? []).flatMap((id) => catalog.get(id) ?? []);
  return !policy.record.private && stopped.some((other) => binds(other, providerId));
}
