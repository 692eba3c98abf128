import { type Actor, can, reaches } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Tables } from "@/lib/db/rows";
import type { Policy } from "@/lib/mds/policy/schema";
import { type Timed, withPeriods } from "@/lib/mds/policy/timeline";
import type { PolicyRecord } from "@/lib/timeline/schedules";

/** A published policy: the MDS 2.0 object, when it binds, and what only this server knows of it. */
export type Registered = Timed<Policy> & {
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
export type Register = Map<string, Registered>;

export async function loadRegister(tables: Tables): Promise<Register> {
  const rows = await tables.policy.findMany({ where: { stage: "published" }, orderBy: { ledgerSequence: "asc" } });
  const policies = rows.map(({ body, adopted, jurisdictionKey, updatedAt, private: isPrivate, timeline }) => ({
    ...(JSON.parse(body) as Policy),
    record: {
      private: isPrivate,
      adopted,
      jurisdictionKey,
      writtenAt: updatedAt,
      successorIds: [] as string[],
      note: timeline ? JSON.parse(timeline) : undefined,
    },
  }));
  const register: Register = new Map(withPeriods(policies).map((policy) => [policy.policy_id, policy]));
  for (const { policy_id, prev_policies = [] } of register.values()) {
    for (const id of prev_policies) if (id !== policy_id) register.get(id)?.record.successorIds.push(policy_id);
  }
  return register;
}

/** The register for reading, shared by all requests until a policy is published. Never alter it. */
export function currentRegister(app: App): Promise<Register> {
  return app.feeds.remember("policy register", ["policies"], async () => ({ value: await loadRegister(app.db.read) }));
}

export function wireOf({ period: _period, record: _record, ...policy }: Registered): Policy {
  return policy;
}

/** A provider's token is only ever a provider, whatever its scope. */
export function isAuthor(actor: Actor | null): boolean {
  return actor !== null && actor.providerId === null;
}

export function isVisibleTo(actor: Actor | null, { record, provider_ids }: Registered): boolean {
  if (!record.private) return true;
  // Providers' tokens too, or a limited admin could read another's private policies by making one.
  if (!actor || !reaches(actor, record.jurisdictionKey)) return false;
  return isAuthor(actor) ? can(actor, "policies:read") : (provider_ids?.some((id) => id === actor.providerId) ?? false);
}
