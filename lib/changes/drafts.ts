import { type Actor, permit } from "@/lib/access/actor";
import type { Write } from "@/lib/db/write";
import { checkDatesAndPredecessors } from "@/lib/geographies/check";
import { effectiveDateAt } from "@/lib/geographies/check-dates";
import { type Publication, storePublishedZone } from "@/lib/geographies/publication";
import type { Finding } from "@/lib/geometry/types";
import { type LightRow, lightRows } from "@/lib/lifecycle/geography-columns";
import { requireDrafts } from "@/lib/lifecycle/guards";
import { type Checked, describeFinding, requirePublishable } from "@/lib/lifecycle/publishable";
import { requireSecondPerson } from "@/lib/lifecycle/second-person";
import type { CheckedPolicy, Draft } from "@/lib/policies/draft";
import { TWIN, UNUSABLE_ZONE } from "@/lib/policies/findings";
import type { Overlap } from "@/lib/policies/overlaps";
import { permitZones } from "@/lib/policies/zones";
import { Refusal } from "@/lib/refusal";
import type { Plan, PolicyDraftWish } from "@/lib/timeline/wishes";
import { checkNotice } from "./check-notice";
import { checkPolicies, problemsOf, wishOfDraft } from "./check-policies";
import type { Following } from "./following";
import { planFor, type Snapshot, snapshotForWrite } from "./planning";
import { writePlan } from "./write-plan";

/** Draft zones and policies that are published together. */
export interface Drafts {
  zones?: Publication;
  policies?: Draft[];
  overlaps?: Overlap[];
  follow?: Following;
  /** The MDS API takes ids as they are written. The screens mean the zone, whichever version is in force. */
  literal?: boolean;
  /** Declared in this same write, where the audit trail does not show it yet. */
  isEmergency?: boolean;
}

export interface CheckedDrafts {
  plan: Plan;
  zones: Checked[];
  policies: CheckedPolicy[];
}

/** What publishing drafts would do, and what stands in the way. A preview and a commit both start here. */
export async function checkDrafts(snapshot: Snapshot, actor: Actor, drafts: Drafts): Promise<CheckedDrafts> {
  const {
    zones: { drafts: zones = [], geometry = new Map() } = {},
    policies = [],
    overlaps = [],
    follow = [],
    literal = false,
  } = drafts;
  const ofZones = await checkDatesAndPredecessors(snapshot, actor, zones, geometry);
  const policyWishes: PolicyDraftWish[] = [];
  for (const draft of policies) policyWishes.push(await wishOfDraft(snapshot, draft, overlaps));
  const zoneWishes = zones.map((zone) => {
    const { id, name, retireDate, prevIds, area, jurisdictionKey } = zone;
    return { id, name, retireDate, prevIds, area, jurisdictionKey, start: effectiveDateAt(zone, snapshot.now) };
  });
  const plan = planFor(
    snapshot,
    actor,
    { action: "publish", zones: zoneWishes, policies: policyWishes, literal },
    follow,
  );
  const ofPolicies = policies.length > 0 ? await checkPolicies(snapshot, actor, policies, plan, overlaps) : [];
  const policyIds = policies.map(({ id }) => id);
  const ofNotice = drafts.isEmergency ? undefined : await checkNotice(snapshot, plan, policyIds);
  const withNotice = ({ id, findings }: Checked): Finding[] => [...findings, ...(ofNotice?.get(id) ?? [])];
  return {
    plan,
    zones: ofZones.map((zone) => ({ ...zone, findings: [...problemsOf(plan, zone.id), ...withNotice(zone)] })),
    policies: ofPolicies.map((policy) => ({ ...policy, findings: withNotice(policy) })),
  };
}

/** The faults of a policy that have a status of their own. */
const STATUS_OF_FAULT = [
  [UNUSABLE_ZONE, "failed_dependency"],
  [TWIN, "conflict"],
] as const;

export function requirePublishableDrafts({ zones, policies }: CheckedDrafts, acknowledged: boolean): void {
  requirePublishable(zones, acknowledged);
  for (const [code, status] of STATUS_OF_FAULT) {
    const faulty = policies.find(({ findings }) => findings.some((finding) => finding.code === code));
    const details = faulty?.findings.filter((finding) => finding.severity === "error").map(describeFinding);
    if (faulty) throw new Refusal(status, `“${faulty.name}” cannot be published.`, details?.slice(0, 100));
  }
  requirePublishable(policies, acknowledged);
}

/** Publishes drafts and all that follows from them. Every check of state is made here, where no other write can come between. */
export async function commitDrafts(
  write: Write,
  actor: Actor,
  drafts: Drafts & { acknowledged: boolean },
): Promise<CheckedDrafts> {
  const [zones, policies] = [drafts.zones?.drafts ?? [], drafts.policies ?? []];
  if (zones.length > 0) permit(actor, "geographies:publish");
  if (policies.length > 0) permit(actor, "policies:publish");
  const zoneRows = await requireDrafts(write.tx, actor, "geography", zones);
  const policyRows = await requireDrafts(write.tx, actor, "policy", policies);
  await requireSecondPerson(write.tx, actor, [...zoneRows, ...policyRows]);
  for (const { policy } of policies) await permitZones(write.tx, actor, policy);
  const snapshot = await snapshotForWrite(write);
  const checked = await checkDrafts(snapshot, actor, drafts);
  requirePublishableDrafts(checked, drafts.acknowledged);

  const rows = await lightRows(
    write.tx,
    zones.map(({ id }) => id),
  );
  for (const [index, { shape }] of zones.entries()) {
    const prevIds = checked.plan.publications.draftZones[index]?.prevIds ?? [];
    await storePublishedZone(write, rows[index] as LightRow, {
      shape,
      prevIds,
      warnings: checked.zones[index]?.findings ?? [],
    });
  }
  const stored = policyRows.map(
    (row, index) => [row.id, { row, findings: checked.policies[index]?.findings ?? [] }] as const,
  );
  await writePlan(write, actor, checked.plan, snapshot, new Map(stored));
  return checked;
}
