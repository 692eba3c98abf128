import { type Actor, can, reaches } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { PublishedMemory, publishedPages } from "@/lib/db/published-memory";
import type { PolicyRow, Tables } from "@/lib/db/rows";
import { type Timed, withPeriods } from "@/lib/mds/policy/periods";
import type { Policy } from "@/lib/mds/policy/schema";
import type { PolicyRecord } from "@/lib/timeline/schedules";

/** A published policy: the MDS 2.0 object, when it binds, and what only this server knows of it. */
export type PublishedPolicy = Timed<Policy> & {
  record: {
    private: boolean;
    adopted: boolean;
    jurisdictionKey: string | null;
    /** When it was published here, which for an adopted policy is not its `published_date`. */
    writtenAt: number;
    successorIds: string[];
    note?: PolicyRecord["record"]["note"];
  };
};

/** Every published policy by id, in order of start. It does not depend on the clock. */
export type PolicyCatalog = Map<string, PublishedPolicy>;

type Untimed = Omit<PublishedPolicy, "period">;

interface Loaded {
  policyCatalog: PolicyCatalog;
  inLedgerOrder: PublishedPolicy[];
  /** One copy of each zone's id. Five hundred versions of a policy may name the same three thousand. */
  zoneIds: Map<string, string>;
}

/** A body can be a hundred kilobytes. */
const PAGE_SIZE = 50;

/** With the database's `memory`, it loads only what is new, and gives the same catalog while nothing is. Never alter it. */
export async function loadPolicyCatalog(tables: Tables, memory = new PublishedMemory()): Promise<PolicyCatalog> {
  const loaded = await memory.recall<Loaded>(tables, "policies", async (before = nothingLoaded(), range) => {
    const added: Untimed[] = [];
    for await (const rows of publishedPages(range, PAGE_SIZE, (query) => tables.policy.findMany(query))) {
      added.push(...rows.map((row) => readRow(row, before.zoneIds)));
    }
    return added.length > 0 ? withAdded(before, added) : before;
  });
  return loaded.policyCatalog;
}

function nothingLoaded(): Loaded {
  return { policyCatalog: new Map(), inLedgerOrder: [], zoneIds: new Map() };
}

function readRow(row: PolicyRow, zoneIds: Loaded["zoneIds"]): Untimed {
  const policy: Policy = JSON.parse(row.body);
  for (const rule of policy.rules) {
    rule.geographies = rule.geographies.map((id) => {
      if (!zoneIds.has(id)) zoneIds.set(id, id);
      return zoneIds.get(id) ?? id;
    });
  }
  const record = {
    private: row.private,
    adopted: row.adopted,
    jurisdictionKey: row.jurisdictionKey,
    writtenAt: row.updatedAt,
    successorIds: [],
    note: row.timeline ? JSON.parse(row.timeline) : undefined,
  };
  return { ...policy, record };
}

/** Periods are worked out again only for the relatives of the new policies. Every other stays the object that it was. */
function withAdded(before: Loaded, added: Untimed[]): Loaded {
  const all = [...before.inLedgerOrder, ...added];
  const relatives = relativesOf(before, added);
  const untimed = all
    .filter(({ policy_id }) => relatives.has(policy_id))
    .map((policy) => ({ ...policy, record: { ...policy.record, successorIds: [] as string[] } }));
  const timed: PolicyCatalog = new Map(withPeriods(untimed).map((policy) => [policy.policy_id, policy]));
  for (const { policy_id, prev_policies = [] } of timed.values()) {
    for (const id of prev_policies) if (id !== policy_id) timed.get(id)?.record.successorIds.push(policy_id);
  }
  const inLedgerOrder = all.map((policy) => timed.get(policy.policy_id) ?? (policy as PublishedPolicy));
  const policyCatalog: PolicyCatalog = new Map();
  for (const policy of inLedgerOrder.toSorted((one, other) => one.start_date - other.start_date)) {
    policyCatalog.set(policy.policy_id, policy);
  }
  return { policyCatalog, inLedgerOrder, zoneIds: before.zoneIds };
}

/** The ids of the new policies, and of all that are linked to them by succession in either direction. */
function relativesOf({ policyCatalog, inLedgerOrder }: Loaded, added: Untimed[]): Set<string> {
  const addedIds = new Set(added.map(({ policy_id }) => policy_id));
  // An adopted policy may name a predecessor that comes here only after it.
  const earlySuccessors = inLedgerOrder.filter(({ prev_policies }) => prev_policies?.some((id) => addedIds.has(id)));
  const ids = new Set(
    [...added, ...earlySuccessors].flatMap(({ policy_id, prev_policies = [] }) => [policy_id, ...prev_policies]),
  );
  for (const id of ids) {
    const { prev_policies = [], record } = policyCatalog.get(id) ?? {};
    for (const other of [...prev_policies, ...(record?.successorIds ?? [])]) ids.add(other);
  }
  return ids;
}

/** The catalog for reading, shared by all requests until a policy is published. Never alter it. */
export function currentPolicyCatalog({ db, cache }: App): Promise<PolicyCatalog> {
  return cache.remember("policy catalog", ["policies"], async () => ({
    value: await loadPolicyCatalog(db.read, db.memory),
  }));
}

export function wireOf({ period: _period, record: _record, ...policy }: PublishedPolicy): Policy {
  return policy;
}

/** A provider's token is only ever a provider, whatever its scope. */
export function isAuthor(actor: Actor | null): boolean {
  return actor !== null && actor.providerId === null;
}

export function isVisibleTo(actor: Actor | null, { record, provider_ids }: PublishedPolicy): boolean {
  if (!record.private) return true;
  // Providers' tokens too, or a limited admin could read another's private policies by making one.
  if (!actor || !reaches(actor, record.jurisdictionKey)) return false;
  return isAuthor(actor) ? can(actor, "policies:read") : (provider_ids?.some((id) => id === actor.providerId) ?? false);
}
