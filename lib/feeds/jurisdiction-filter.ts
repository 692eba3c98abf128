import type { App } from "@/lib/app";
import type { LedgerEntryRow } from "@/lib/db/rows";
import { currentCatalog } from "@/lib/geographies/current-catalog";
import type { Zone } from "@/lib/geographies/zone";
import { currentRevisions } from "@/lib/jurisdictions/state";
import { currentRegister, type Register, type Registered } from "@/lib/policies/register";
import { badField } from "@/lib/refusal";
import type { Moment } from "./types";

/** What `?jurisdiction=` selects by. */
export interface JurisdictionFilter {
  key: string;
  /** Its own id, and that of every boundary it has had or is to have. */
  ids: Set<string>;
}

/** A deleted jurisdiction still counts, because its zones and policies stay in force. */
export async function jurisdictionParameter(app: App, query: URLSearchParams): Promise<JurisdictionFilter | undefined> {
  const key = query.get("jurisdiction");
  if (key === null) return undefined;
  const filters = await app.feeds.remember("jurisdiction filters", ["jurisdictions"], async () => {
    const value = new Map<string, Set<string>>();
    for (const { body } of await currentRevisions(app)) {
      const ids = (value.get(body.agency_key) ?? new Set()).add(body.jurisdiction_id);
      value.set(body.agency_key, body.geography_id ? ids.add(body.geography_id) : ids);
    }
    return { value };
  });
  const ids = filters.get(key);
  if (!ids) throw badField("jurisdiction", "no jurisdiction has that agency key");
  return { key, ids };
}

/** The part of a cache key that tells filters apart. An agency key may hold spaces. */
export function filterKey(filter: JurisdictionFilter | undefined): string {
  return JSON.stringify(filter?.key ?? null);
}

export function holdsZone(filter: JurisdictionFilter | undefined, zone: Zone): boolean {
  return !filter || zone.jurisdictionKey === filter.key || filter.ids.has(zone.id);
}

/** Another's policy that descends from one of its own is held too, or a reader would never learn of the end. */
export function holdsPolicy(filter: JurisdictionFilter | undefined, policy: Registered, register: Register): boolean {
  if (!filter || policy.record.jurisdictionKey === filter.key) return true;
  return policiesOf(register, filter.key).has(policy.policy_id);
}

const descendants = new WeakMap<Register, Map<string, Set<string>>>();

/** The ids of a jurisdiction's policies and of all that follow them, worked out once for each register. */
function policiesOf(register: Register, agencyKey: string): Set<string> {
  const byKey = descendants.get(register) ?? new Map<string, Set<string>>();
  const known = byKey.get(agencyKey);
  if (known) return known;
  const own = [...register.values()].filter(({ record }) => record.jurisdictionKey === agencyKey);
  const ids = new Set(own.map(({ policy_id }) => policy_id));
  for (const id of ids) for (const next of register.get(id)?.record.successorIds ?? []) ids.add(next);
  descendants.set(register, byKey.set(agencyKey, ids));
  return ids;
}

/** The ledger entries about a jurisdiction, its zones and its public policies, oldest first. */
export async function entriesOf({ app, head }: Moment, filter: JurisdictionFilter): Promise<LedgerEntryRow[]> {
  const [catalog, register] = [await currentCatalog(app), await currentRegister(app)];
  const entries = await app.db.read.ledgerEntry.findMany({
    where: { sequence: { lte: head.ledgerSequence } },
    orderBy: { sequence: "asc" },
  });
  return entries.filter(({ kind, subjectId }) => {
    const id = subjectId ?? "";
    if (kind === "jurisdiction") return filter.ids.has(id);
    const [zone, policy] = [catalog.get(id), register.get(id)];
    return kind === "geography" ? zone && holdsZone(filter, zone) : policy && holdsPolicy(filter, policy, register);
  });
}
