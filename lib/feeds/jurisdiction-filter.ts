import type { LedgerEntryRow } from "@/lib/db/rows";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import type { Zone } from "@/lib/geographies/zone";
import type { JurisdictionFilter } from "@/lib/lifecycle/jurisdiction-parameter";
import { currentPolicyCatalog, type PolicyCatalog, type PublishedPolicy } from "@/lib/policies/catalog";
import type { Moment } from "./types";

/** The part of a cache key that tells filters apart. An agency key may hold spaces. */
export function filterKey(filter: JurisdictionFilter | undefined): string {
  return JSON.stringify(filter?.key ?? null);
}

export function holdsZone(filter: JurisdictionFilter | undefined, zone: Zone): boolean {
  return !filter || zone.jurisdictionKey === filter.key || filter.ids.has(zone.id);
}

/** Another's policy that descends from one of its own is held too, or a reader would never learn of the end. */
export function holdsPolicy(
  filter: JurisdictionFilter | undefined,
  policy: PublishedPolicy,
  policyCatalog: PolicyCatalog,
): boolean {
  if (!filter || policy.record.jurisdictionKey === filter.key) return true;
  return policiesOf(policyCatalog, filter.key).has(policy.policy_id);
}

const descendants = new WeakMap<PolicyCatalog, Map<string, Set<string>>>();

/** The ids of a jurisdiction's policies and of all that follow them, worked out once for each catalog. */
function policiesOf(policyCatalog: PolicyCatalog, agencyKey: string): Set<string> {
  const byKey = descendants.get(policyCatalog) ?? new Map<string, Set<string>>();
  const known = byKey.get(agencyKey);
  if (known) return known;
  const own = [...policyCatalog.values()].filter(({ record }) => record.jurisdictionKey === agencyKey);
  const ids = new Set(own.map(({ policy_id }) => policy_id));
  for (const id of ids) for (const next of policyCatalog.get(id)?.record.successorIds ?? []) ids.add(next);
  descendants.set(policyCatalog, byKey.set(agencyKey, ids));
  return ids;
}

/** The ledger entries about a jurisdiction, its zones, its public policies and the time zone, oldest first. */
export async function entriesOf({ app, head }: Moment, filter: JurisdictionFilter): Promise<LedgerEntryRow[]> {
  const catalog = await currentZoneCatalog(app);
  const policyCatalog = await currentPolicyCatalog(app);
  const entries = await app.db.read.ledgerEntry.findMany({
    where: { sequence: { lte: head.ledgerSequence } },
    orderBy: { sequence: "asc" },
  });
  return entries.filter(({ kind, subjectId }) => {
    const id = subjectId ?? "";
    if (kind === "time-zone") return true;
    if (kind === "jurisdiction") return filter.ids.has(id);
    const zone = catalog.get(id);
    const policy = policyCatalog.get(id);
    return kind === "geography"
      ? zone && holdsZone(filter, zone)
      : policy && holdsPolicy(filter, policy, policyCatalog);
  });
}
