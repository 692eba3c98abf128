import { type Actor, can, reaches } from "@/lib/access/actor";
import { serves } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import { PublishedMemory, publishedPages } from "@/lib/db/published-memory";
import type { PolicyRow, Tables } from "@/lib/db/rows";
import { withShares } from "@/lib/mds/policy/fleet-share";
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
    /** Its entry in the ledger. */
    sequence: number;
    successorIds: string[];
    /** The id of the record that began its rule. Absent where it was adopted. */
    ruleId?: string;
    note?: PolicyRecord["record"]["note"];
  };
};

/** Every published policy by id, in order of start. It does not depend on the clock. */
export type PolicyCatalog = Map<string, PublishedPolicy>;

type Untimed = Omit<PublishedPolicy, "period">;

interface Loaded {
  policyCatalog: PolicyCatalog;
  /** The adopted policies that name a predecessor which has not come here. */
  orphans: Untimed[];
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
      const facts = await tables.policyFact.findMany({ where: { policyId: { in: rows.map(({ id }) => id) } } });
      const ruleIds = new Map(facts.map(({ policyId, ruleId }) => [policyId, ruleId ?? undefined]));
      added.push(...rows.map((row) => readRow(row, ruleIds.get(row.id), before.zoneIds)));
    }
    return added.length > 0 ? withAdded(before, added) : before;
  });
  return loaded.policyCatalog;
}

function nothingLoaded(): Loaded {
  return { policyCatalog: new Map(), orphans: [], zoneIds: new Map() };
}

function readRow(row: PolicyRow, ruleId: string | undefined, zoneIds: Loaded["zoneIds"]): Untimed {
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
    sequence: row.ledgerSequence ?? 0,
    successorIds: [],
    ruleId,
    note: row.timeline ? JSON.parse(row.timeline) : undefined,
  };
  if (record.note?.shares) policy.rules = withShares(policy.rules, record.note.shares);
  return { ...policy, record };
}

/** Periods are worked out again only for the relatives of the new policies. Every other stays the object that it was. */
function withAdded(before: Loaded, added: Untimed[]): Loaded {
  const known = [...relativesOf(before, added)].flatMap((id) => before.policyCatalog.get(id) ?? []);
  const untimed = [...known.sort(inLedgerOrder), ...added].map((policy) => ({
    ...policy,
    record: { ...policy.record, successorIds: [] as string[] },
  }));
  const timed: PolicyCatalog = new Map(withPeriods(untimed).map((policy) => [policy.policy_id, policy]));
  for (const { policy_id, prev_policies = [] } of timed.values()) {
    for (const id of prev_policies) if (id !== policy_id) timed.get(id)?.record.successorIds.push(policy_id);
  }
  const policyCatalog = inOrderOfStart(before.policyCatalog, timed, added);
  const orphans = [...before.orphans, ...added].filter(({ prev_policies = [] }) =>
    prev_policies.some((id) => !policyCatalog.has(id)),
  );
  return { policyCatalog, orphans, zoneIds: before.zoneIds };
}

const inLedgerOrder = (one: Untimed, other: Untimed): number => one.record.sequence - other.record.sequence;

/** A catalog with some policies put in or exchanged. Only what starts after a new one moves, and history does not. */
function inOrderOfStart(before: PolicyCatalog, changed: PolicyCatalog, added: Untimed[]): PolicyCatalog {
  const firstStart = added.reduce((first, { start_date }) => Math.min(first, start_date), Infinity);
  const old = [...before.values()];
  const later = old.slice(old.findLastIndex(({ start_date }) => start_date <= firstStart) + 1);
  const policyCatalog = new Map(before);
  for (const { policy_id } of later) policyCatalog.delete(policy_id);
  const moved = [...later, ...added].sort((one, other) => one.start_date - other.start_date);
  for (const policy of moved) policyCatalog.set(policy.policy_id, policy as PublishedPolicy);
  for (const [id, policy] of changed) policyCatalog.set(id, policy);
  return policyCatalog;
}

/** The ids of the new policies, and of all that are linked to them by succession in either direction. */
function relativesOf({ policyCatalog, orphans }: Loaded, added: Untimed[]): Set<string> {
  const addedIds = new Set(added.map(({ policy_id }) => policy_id));
  const earlySuccessors = orphans.filter(({ prev_policies }) => prev_policies?.some((id) => addedIds.has(id)));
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
  if (isAuthor(actor)) return can(actor, "policies:read");
  const isNamed = provider_ids?.some((id) => id === actor.providerId) ?? false;
  return isNamed && serves({ jurisdictions: actor.serves ?? null }, record.jurisdictionKey);
}
