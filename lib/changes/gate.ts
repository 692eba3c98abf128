import { type Actor, permit, permitReach } from "@/lib/access/actor";
import type { GeographyRow } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { storeAdoptedZone } from "@/lib/geographies/store-published";
import { idsOf } from "@/lib/group-by";
import { findRows, requireUnchangedDrafts } from "@/lib/lifecycle/guards";
import { describeFinding, requirePublishable } from "@/lib/lifecycle/publishable";
import { isHeldToSecondPerson, permitAdopting } from "@/lib/lifecycle/second-person";
import { permitDates } from "@/lib/named-dates/store";
import { TWIN, UNUSABLE_ZONE } from "@/lib/policies/findings";
import type { AdoptPolicy } from "@/lib/policies/import-one";
import { storePublishedPolicy } from "@/lib/policies/store-published";
import { permitZones } from "@/lib/policies/zones";
import { Refusal } from "@/lib/refusal";
import { type Assessment, assess, publishesAnything } from "./assess";
import type { Drafts } from "./drafts";
import { requireFollowed } from "./following";
import type { Proposal } from "./proposal";
import { snapshotForWrite } from "./snapshot";
import { type AdoptedRecord, storeAdoption, storeDecision } from "./store-decision";
import { storePlan } from "./store-plan";
import { PERMISSIONS } from "./subjects";
import { wideBans } from "./wide-ban";

/** What the publisher has seen and agreed to. */
export interface Consent {
  /** Whether this is what they were shown. Absent where they asked to see nothing. */
  wasShown?: (assessment: Assessment) => boolean;
  /** Whether they accept the warnings about its drafts, such as short notice. */
  warnings: boolean;
  /** Whether they accept the cautions about the whole, such as a wide ban. */
  cautions: boolean;
}

/**
 * The one way to publish. Every guard is here, inside the write, where no other write can come between.
 * `assessed` saves planning twice, where the caller has just assessed the proposal in this same write.
 */
export async function publishProposal(
  write: Write,
  actor: Actor,
  proposal: Proposal,
  drafts: Drafts,
  consent: Consent,
  assessed?: Assessment,
): Promise<Assessment> {
  const isFresh = assessed?.snapshot.tx === write.tx && assessed.proposal === proposal;
  const assessment = isFresh ? assessed : await assess(await snapshotForWrite(write), actor, proposal, drafts);
  await requireGuards(actor, assessment, consent);
  await storePlan(write, actor, assessment);
  await storeDecision(write, actor, assessment);
  return assessment;
}

/** The guards alone, which is all that a dry run does. */
export async function requireGuards(actor: Actor, assessment: Assessment, consent: Consent): Promise<void> {
  await permitPublishing(actor, assessment);
  const [own] = await ownWorkIn(actor, assessment);
  if (own) {
    const rule = "this agency requires that someone else publishes it. A second person can, once it is submitted";
    throw new Refusal("forbidden", `${own.why}, and ${rule}.`);
  }
  await requireUnchanged(actor, assessment, consent);
  requireNoErrors(assessment, consent.warnings);
  if (!consent.cautions) await requireNoCautions(assessment);
}

/** Permission and reach: for what was asked, and for all that would have to change with it. */
export async function permitPublishing(actor: Actor, assessment: Assessment): Promise<void> {
  const { snapshot, proposal, drafts, plan } = assessment;
  const { draftZones, zoneCopies, retirements, policies, revisions, timeZones } = plan.publications;
  for (const { kind } of [...proposal.changes, ...assessment.wishes]) permit(actor, PERMISSIONS[kind].publish);
  if (draftZones.length + zoneCopies.length + retirements.size > 0) permit(actor, PERMISSIONS.geography.publish);
  if (policies.length > 0) permit(actor, PERMISSIONS.policy.publish);
  if (revisions.length > 0) permit(actor, PERMISSIONS.jurisdiction.publish);
  if (timeZones.length > 0) permit(actor, PERMISSIONS["time-zone"].publish);
  for (const { policy } of drafts.policies) await permitZones(snapshot.tx, actor, policy);
  for (const { datesId } of drafts.policies) await permitDates(snapshot.tx, actor, datesId);
  permitPlanReach(actor, assessment);
}

export function permitPlanReach(actor: Actor, { snapshot, proposal, plan }: Assessment): void {
  const { draftZones, zoneCopies, retirements, policies } = plan.publications;
  requireFollowed(proposal.following, actor, plan.dependents);
  const zoneIds = [...idsOf(draftZones), ...zoneCopies.flatMap(({ prevIds }) => prevIds), ...retirements.keys()];
  for (const id of zoneIds)
    permitReach(actor, plan.zones.get(id)?.jurisdictionKey ?? null, "A zone that would change with it");
  const stopped = policies.flatMap(({ prev_policies = [] }) =>
    prev_policies.flatMap((id) => snapshot.policyCatalog.get(id) ?? []),
  );
  for (const { record } of [...policies, ...stopped])
    permitReach(actor, record.jurisdictionKey, "A policy that would change with it");
}

/** What the actor had a hand in, where the agency requires a second person: drafts, and the proposal itself. */
export async function ownWorkIn(
  actor: Actor,
  { snapshot, proposal, drafts, plan }: Assessment,
): Promise<{ id: string; why: string }[]> {
  if (!publishesAnything(plan) || !(await isHeldToSecondPerson(snapshot.tx, actor))) return [];
  const zones = await findRows(snapshot.tx, "geography", idsOf(drafts.zones));
  const own = [...zones.values(), ...drafts.policies]
    .filter(({ authorIds }) => JSON.parse(authorIds).includes(actor.personId))
    .map(({ id, name }) => ({ id, why: `You worked on “${name}”` }));
  return proposal.authorIds.includes(actor.personId)
    ? [...own, { id: proposal.id, why: "You asked for this change" }]
    : own;
}

async function requireUnchanged(actor: Actor, assessment: Assessment, { wasShown }: Consent): Promise<void> {
  const { snapshot, drafts } = assessment;
  await requireUnchangedDrafts(snapshot.tx, actor, "geography", drafts.zones);
  await requireUnchangedDrafts(snapshot.tx, actor, "policy", drafts.policies);
  if (!wasShown || wasShown(assessment)) return;
  const message = "Something was changed after you opened this. Look at it again before you publish.";
  throw new Refusal("conflict", message, [], { reason: "stale" });
}

/** The faults of a policy that have a status of their own. */
const STATUS_OF_FAULT = [
  [UNUSABLE_ZONE, "failed_dependency"],
  [TWIN, "conflict"],
] as const;

/** Errors, and warnings that nobody acknowledged. Short notice is one of those. */
export function requireNoErrors({ problems: [problem], zones, policies }: Assessment, acknowledged: boolean): void {
  if (problem) throw new Refusal(problem.refusal?.code ?? "conflict", problem.message, problem.refusal?.details);
  requirePublishable(zones, acknowledged);
  for (const [code, status] of STATUS_OF_FAULT) {
    const faulty = policies.find(({ findings }) => findings.some((finding) => finding.code === code));
    const details = faulty?.findings.filter((finding) => finding.severity === "error").map(describeFinding);
    if (faulty) throw new Refusal(status, `“${faulty.name}” cannot be published.`, details?.slice(0, 100));
  }
  requirePublishable(policies, acknowledged);
}

async function requireNoCautions({ snapshot, plan, drafts }: Assessment): Promise<void> {
  const cautions = [...(await wideBans(snapshot, plan, drafts.zones)), ...plan.cautions];
  if (cautions.length === 0) return;
  const details = cautions.map(({ message }) => message);
  throw new Refusal("bad_param", "This cannot be published until the warnings are acknowledged.", details, {
    cautions,
  });
}

/**
 * Adoption, the gate's one exception: another system's records are taken as they stand, so nothing is planned and no
 * fault or date is refused. It needs its own permission, and is closed where a second person is required.
 */
export async function adoptRecords<Result>(
  write: Write,
  actor: Actor,
  otherWay: string,
  work: (adopt: { zone: (row: GeographyRow) => Promise<void>; policy: AdoptPolicy }) => Promise<Result>,
): Promise<Result> {
  await permitAdopting(write.tx, actor, otherWay);
  const adopted: AdoptedRecord[] = [];
  const result = await work({
    async zone(row) {
      const { id, name, jurisdictionKey } = row;
      permitReach(actor, jurisdictionKey, "This geography");
      await storeAdoptedZone(write, row);
      adopted.push({ kind: "geography", id, name, jurisdictionKey });
    },
    async policy(policy) {
      const { id, name, jurisdictionKey } = policy.row;
      permitReach(actor, jurisdictionKey, "This policy");
      await storePublishedPolicy(write, { ...policy, action: "adopt" });
      adopted.push({ kind: "policy", id, name, jurisdictionKey });
    },
  });
  await storeAdoption(write, actor, adopted);
  return result;
}
