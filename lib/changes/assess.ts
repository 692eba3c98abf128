import { type Actor, can, reaches } from "@/lib/access/actor";
import { checkDatesAndPredecessors } from "@/lib/geographies/check";
import type { Finding } from "@/lib/geometry/types";
import { hashJson } from "@/lib/hash";
import type { Checked } from "@/lib/lifecycle/publishable";
import type { CheckedPolicy } from "@/lib/policies/draft";
import { Refusal } from "@/lib/refusal";
import { plan as planDecision } from "@/lib/timeline/plan";
import { soonestStart } from "@/lib/timeline/soonest";
import type { FoundDependent, Plan, Problem, Subject, Wish, ZoneDraftWish } from "@/lib/timeline/wishes";
import { type AmendedDecision, readAmended } from "./amended";
import { checkNotice, noticeCautions } from "./check-notice";
import { checkPolicies, wishOfDraft } from "./check-policies";
import { groundOfDatedRules, onFirstDays } from "./decision-date";
import type { Drafts } from "./drafts";
import { editionCautions } from "./editions";
import { followsUnder, isChosen } from "./following";
import { draftsHeldElsewhere } from "./held-drafts";
import { loadOutlines } from "./outlines";
import type { Proposal } from "./proposal";
import type { Snapshot } from "./snapshot";
import { type NamedChange, nameChanges } from "./subjects";

/** What publishing a proposal would do, and what stands in the way. A preview shows it, and the gate judges it. */
export interface Assessment {
  snapshot: Snapshot;
  proposal: Proposal;
  drafts: Drafts;
  /** Its changes that are not drafts. */
  others: NamedChange[];
  amended?: AmendedDecision;
  wishes: Wish[];
  plan: Plan;
  /** Each draft's findings, in the order of `drafts`. */
  zones: Checked[];
  policies: CheckedPolicy[];
  /** The errors that are no draft's own. */
  problems: Problem[];
  takesEffect: number;
  isDateMoved: boolean;
  isEmergency: boolean;
}

/** Reads the proposal afresh against the snapshot. It refuses only what is out of the actor's reach. */
export async function assess(
  snapshot: Snapshot,
  actor: Actor,
  proposal: Proposal,
  drafts: Drafts,
): Promise<Assessment> {
  const { tx, record, now } = snapshot;
  const { title, effectiveDate, amendsId, changes, following, literal } = proposal;
  const hasDate = effectiveDate !== null || (title !== undefined && !amendsId);
  const date = hasDate ? soonestStart(now, effectiveDate) : undefined;
  const amendment = amendsId === null ? undefined : await readAmended(snapshot, actor, amendsId, date);
  const at = amendment ? undefined : date;

  const others = await nameChanges(
    tx,
    actor,
    changes.filter(({ action }) => action !== "publish"),
  );
  const wishes: Wish[] = [
    ...(amendment?.wishes ?? []),
    ...others.filter(({ refusal }) => !refusal).map(({ change }) => change as Wish),
    ...drafts.zones.map(wishOfZone),
  ];
  for (const draft of drafts.policies) wishes.push(await wishOfDraft(snapshot, draft, drafts.overlaps, at));
  // A planner's proposal is planned as an admin would publish it.
  const publishesZones = actor.kind === "user" || can(actor, "geographies:publish");
  const isInPlay = (dependent: FoundDependent): boolean =>
    !amendment?.leftBehind.some((left) => isChosen(left, dependent));
  const plan = planDecision(record, { wishes, at, literal }, now, {
    follows: (dependent) => isInPlay(dependent) && followsUnder(following, actor, dependent),
    mayChangeZone: (key) => publishesZones && reaches(actor, key),
    outlines: await loadOutlines(snapshot, wishes, drafts.zones),
  });
  if (at === undefined) plan.parts = onFirstDays(plan, drafts, record);
  plan.dependents = plan.dependents.filter(isInPlay);
  plan.cautions.unshift(...(await editionCautions(tx, proposal)));
  plan.cautions.push(...noticeCautions(snapshot, plan, wishes), ...(amendment?.cautions ?? []));

  const urgencies = drafts.policies.map(({ id, emergency = false }) => ({ id, isEmergency: emergency && !hasDate }));
  const draftIds = new Set([...drafts.zones, ...drafts.policies].map(({ id }) => id));
  const isOfDraft = ({ code, subjects: [first] }: Problem): boolean =>
    code !== "contradiction" && code !== "refused" && draftIds.has(first?.id ?? "");
  const withFindings = findingAdder(plan.problems.filter(isOfDraft), checkNotice(snapshot, plan, urgencies));
  const starts = new Map(plan.publications.draftZones.map(({ id, start }) => [id, start]));
  const datedZones = drafts.zones.map((zone) => ({ ...zone, effectiveDate: starts.get(zone.id) ?? null }));

  const problems = [
    ...others.flatMap(({ change, refusal }) => (refusal ? refused(refusal, [change]) : [])),
    ...(await draftsHeldElsewhere(tx, actor, proposal, drafts)),
    ...plan.problems.filter((problem) => !isOfDraft(problem)),
  ];
  if (
    problems.length === 0 &&
    !publishesAnything(plan) &&
    !wishes.some(({ kind }) => kind === "set" || kind === "dates")
  ) {
    problems.push(refused(new Refusal("conflict", whyNothing(others, amendment !== undefined)), []));
  }
  const groundIds = at === undefined ? groundOfDatedRules(drafts, plan) : new Set();
  const dates = amendment
    ? [date ?? amendment.from]
    : plan.parts.filter(({ id }) => !groundIds.has(id)).map((part) => part.at);
  return {
    snapshot,
    proposal,
    drafts,
    others,
    amended: amendment,
    wishes,
    plan,
    zones: (await checkDatesAndPredecessors(snapshot, actor, datedZones, drafts.geometry)).map(withFindings),
    policies: (await checkPolicies(snapshot, actor, drafts, plan)).map(withFindings),
    problems,
    takesEffect: dates.length > 0 ? dates.reduce((first, other) => Math.min(first, other)) : (date ?? now),
    isDateMoved: effectiveDate !== null && date !== effectiveDate,
    isEmergency: urgencies.some(({ isEmergency }) => isEmergency),
  };
}

export function publishesAnything({ publications: { retirements, ...records } }: Plan): boolean {
  return retirements.size > 0 || Object.values(records).some((list) => list.length > 0);
}

/** Stands for all that a preview was made from: the proposal, its drafts, the public record and the settings. */
export function basisOf({ snapshot: { head, record }, proposal, drafts, isDateMoved }: Assessment): string {
  const { title, cites, effectiveDate, amendsId, changes, following } = proposal;
  return hashJson([
    [head.ledgerHash, head.geographiesAt, head.settingsAt],
    [...record.namedDates.values()],
    { title, cites, effectiveDate, amendsId, changes, following, isDateMoved },
    [...drafts.zones, ...drafts.policies].map(({ id, revision }) => `${id} ${revision}`).sort(),
  ]);
}

function wishOfZone(draft: Drafts["zones"][number]): ZoneDraftWish {
  const { id, name, retireDate, prevIds, area, bounds, jurisdictionKey, ruleId, effectiveDate } = draft;
  const zone = { id, name, retireDate, prevIds, area, bounds, jurisdictionKey, ruleId };
  return { action: "publish", kind: "geography", id, zone, start: effectiveDate ?? undefined };
}

/** Gives each draft the planner's objections to it, as errors, and its warning of short notice. */
function findingAdder(
  problems: Problem[],
  notices: Map<string, Finding>,
): <Draft extends Checked>(draft: Draft) => Draft {
  const errors = new Map<string, Map<string, Finding>>();
  for (const { subjects, code, field, message } of problems) {
    const { id } = subjects[0] as Subject;
    errors.set(id, (errors.get(id) ?? new Map()).set(message, { code, severity: "error", field, message }));
  }
  return (draft) => {
    const notice = notices.get(draft.id);
    return {
      ...draft,
      findings: [...(errors.get(draft.id)?.values() ?? []), ...draft.findings, ...(notice ? [notice] : [])],
    };
  };
}

function refused({ code, message, details }: Refusal, subjects: Subject[]): Problem {
  return { code: "refused", subjects, field: "changes", message, refusal: { code, details } };
}

function whyNothing([first]: NamedChange[], isAmendment: boolean): string {
  if (isAmendment)
    return "This would change nothing: all of it has taken effect, was cancelled, or has that date already.";
  return first
    ? `This would change nothing that providers can still be told about “${first.name}”.`
    : "It holds no changes yet.";
}
