// The facts beside the records.

import { isEnding } from "@/lib/mds/policy/ending";
import { withPeriods } from "@/lib/mds/policy/periods";
import { geographiesOf, type Policy } from "@/lib/mds/policy/schema";
import { schedulesOf } from "@/lib/timeline/schedules";
import type { OldTables, OldZone } from "./old-tables";
import type { NewRow } from "./proposal-row";

/** A published policy, and the rule that it belongs to. */
interface RuleRecord {
  ruleId: string;
  /** The dates of a series are rules of their own, and share this. */
  series: string | undefined;
  policy: Policy;
}

export function readRules(old: OldTables): Map<string, RuleRecord> {
  const records = old.policies
    .filter(({ stage }) => stage === "published")
    .map(({ body, jurisdictionKey, timeline }) => ({
      ...(JSON.parse(body) as Policy),
      record: { private: false, jurisdictionKey, note: timeline ? JSON.parse(timeline) : undefined },
    }));
  const { all } = schedulesOf(new Map(withPeriods(records).map((policy) => [policy.policy_id, policy])));
  return new Map(
    all.flatMap(({ ruleId, series, records }) =>
      records.map((policy) => [policy.policy_id, { ruleId, series, policy }] as const),
    ),
  );
}

export function policyFacts(
  old: OldTables,
  proposalAt: Map<number | null, string>,
  rules: Map<string, RuleRecord>,
): NewRow[] {
  return old.policies.flatMap(({ id, adopted, ledgerSequence }) => {
    const proposalId = proposalAt.get(ledgerSequence);
    return proposalId ? { policyId: id, proposalId, ruleId: adopted ? null : (rules.get(id)?.ruleId ?? id) } : [];
  });
}

/** By zone, the closure that it was made for: one write drafted just these two, and no other rule names the zone. */
export function closureZones(old: OldTables, rules: Map<string, RuleRecord>): Map<string, string> {
  const policyById = new Map(old.policies.map((policy) => [policy.id, policy]));
  const closures = new Map<string, string>();
  for (const events of old.eventsAt.values()) {
    const [zone, ban, ...others] = events.filter(({ action }) => action === "create");
    const policy = policyById.get(ban?.subjectId ?? "");
    if (zone?.subjectKind !== "geography" || !policy || others.length > 0) continue;
    const namesZone = geographiesOf(JSON.parse(policy.body).rules ?? []).includes(zone.subjectId);
    if (namesZone) closures.set(zone.subjectId, policy.id);
  }
  for (const { ruleId, series, policy } of rules.values()) {
    for (const zoneId of isEnding(policy) ? [] : geographiesOf(policy.rules)) {
      const ownerId = closures.get(zoneId);
      if (ownerId !== ruleId && ownerId !== series) closures.delete(zoneId);
    }
  }
  return closures;
}

export function zoneFacts(
  old: OldTables,
  proposalAt: Map<number | null, string>,
  closures: Map<string, string>,
): NewRow[] {
  const contentOf = (row: OldZone): string => JSON.stringify([row.shapeHash, row.name, row.type, row.description]);
  const originalIds = new Map<string, string>();
  const facts: NewRow[] = [];
  for (const zone of old.zones.values()) {
    const proposalId = proposalAt.get(zone.ledgerSequence) ?? null;
    if (proposalId === null) {
      const ruleId = closures.get(zone.id);
      if (ruleId) facts.push({ zoneId: zone.id, proposalId, copyOf: null, ruleId });
      continue;
    }
    const predecessors = (JSON.parse(zone.prevIds) as string[]).flatMap((id) => old.zones.get(id) ?? []);
    const repeated = predecessors.find((other) => originalIds.has(other.id) && contentOf(other) === contentOf(zone));
    const copyOf = originalIds.get(repeated?.id ?? "") ?? null;
    originalIds.set(zone.id, copyOf ?? zone.id);
    facts.push({ zoneId: zone.id, proposalId, copyOf, ruleId: closures.get(copyOf ?? zone.id) ?? null });
  }
  return facts;
}
