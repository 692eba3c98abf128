import { type Actor, permit, permitReach } from "@/lib/access/actor";
import type { Write } from "@/lib/db/write";
import { storeRetirement, storeZoneCopy } from "@/lib/geographies/publication";
import type { Finding } from "@/lib/geometry/types";
import { appendRevision } from "@/lib/jurisdictions/append-revision";
import { newRecordColumns } from "@/lib/lifecycle/draft-columns";
import type { LifecycleRow } from "@/lib/lifecycle/kinds";
import { storePublishedPolicy } from "@/lib/policies/store-published";
import { storeMembers } from "@/lib/sets/store";
import { revisionsOf } from "@/lib/timeline/revisions";
import type { Plan } from "@/lib/timeline/wishes";
import type { DatedZone } from "@/lib/timeline/zone-graph";
import type { Snapshot } from "./planning";

/** Refuses a plan that touches anything outside the actor's jurisdictions. */
export function permitPlanReach(actor: Actor, { publications, zones }: Plan, { policyCatalog }: Snapshot): void {
  const zoneIds = [...publications.zoneCopies.flatMap(({ prevIds }) => prevIds), ...publications.retirements.keys()];
  for (const id of zoneIds)
    permitReach(actor, zones.get(id)?.jurisdictionKey ?? null, "A zone that would change with it");
  const stopped = publications.policies.flatMap(({ prev_policies = [] }) =>
    prev_policies.flatMap((id) => policyCatalog.get(id) ?? []),
  );
  for (const { record } of [...publications.policies, ...stopped]) {
    permitReach(actor, record.jurisdictionKey, "A policy that would change with it");
  }
}

/** Refuses a plan that publishes a kind of record which the actor may not. */
export function permitPlan(actor: Actor, { publications }: Plan): void {
  if (publications.zoneCopies.length + publications.retirements.size > 0) permit(actor, "geographies:publish");
  if (publications.policies.length > 0) permit(actor, "policies:publish");
  if (publications.revisions.length > 0) permit(actor, "jurisdictions:write");
}

/** Writes a plan's records, but for its draft zones, which must be published first. `drafts` are its draft policies by id. */
export async function writePlan(
  write: Write,
  actor: Actor,
  plan: Plan,
  snapshot: Snapshot,
  drafts: ReadonlyMap<string, { row: LifecycleRow; findings: Finding[] }> = new Map(),
): Promise<void> {
  permitPlan(actor, plan);
  permitPlanReach(actor, plan, snapshot);
  const { zoneCopies, retirements, revisions, policies } = plan.publications;
  for (const [id, date] of retirements) await storeRetirement(write, plan.zones.get(id) as DatedZone, date);
  for (const [id, set] of snapshot.record.sets) await storeMembers(write, actor, set, plan.sets.get(id) ?? set);
  for (const copy of zoneCopies) await storeZoneCopy(write, actor, copy);
  for (const { action, body } of revisions) {
    await appendRevision(write, action, revisionsOf(snapshot.record.revisions, body.jurisdiction_id), body);
  }
  for (const { record, ...policy } of policies) {
    const { policy_id: id, name, prev_policies: prevIds = [] } = policy;
    const draft = drafts.get(id);
    await storePublishedPolicy(write, {
      row: draft?.row ?? newRecordColumns(write, actor, { id, name, prevIds, jurisdictionKey: record.jurisdictionKey }),
      policy,
      isPrivate: record.private,
      findings: draft?.findings ?? [],
      action: "publish",
      note: record.note,
      detail: record.note.step === id ? {} : { reissueOf: record.note.step },
    });
  }
}
