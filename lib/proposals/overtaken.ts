import type { Actor } from "@/lib/access/actor";
import { covers, parseReach } from "@/lib/access/reach";
import type { Assessment } from "@/lib/changes/assess";
import type { Objection } from "@/lib/changes/preview";
import { inBatches } from "@/lib/db/batches";
import { ALREADY_SUPERSEDED } from "@/lib/lifecycle/succession";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { UNUSABLE_ZONE } from "@/lib/policies/findings";
import type { Subject } from "@/lib/timeline/wishes";
import { currentVersions } from "@/lib/timeline/zone-graph";
import { formatDateTime } from "@/lib/words/dates";
import { WITHOUT_CONTENTS } from "./store";

/** A change that names a record whose place others have taken since it was asked for. */
export interface Overtaking {
  subject: Subject;
  code: string;
  id: string;
  /** Empty where nothing goes on, because it was ended or cancelled. */
  byIds: string[];
}

export function overtakingsOf({ plan, drafts, snapshot }: Assessment): Overtaking[] {
  const { catalog, record, now } = snapshot;
  const ofPlan = plan.problems.flatMap(({ subjects: [subject], overtaken }) =>
    subject && overtaken ? { subject, code: ALREADY_SUPERSEDED, ...overtaken } : [],
  );
  const ofNamedZones = drafts.policies.flatMap(({ id: draftId, policy }) =>
    geographiesOf(policy.rules)
      .filter((id) => catalog.get(id)?.status === "superseded")
      .map((id): Overtaking => {
        const byIds = currentVersions(record.zones, id, now).map((zone) => zone.id);
        return { subject: { kind: "policy", id: draftId }, code: UNUSABLE_ZONE, id, byIds };
      })
      .filter(({ byIds }) => byIds.length > 0),
  );
  return [...ofPlan, ...ofNamedZones];
}

/** Adds to each such problem who made the other change and when, and whether the proposal can go on from it. */
export async function explainOvertaken(
  actor: Actor,
  assessment: Assessment,
  problems: Objection[],
): Promise<Objection[]> {
  const overtakings = overtakingsOf(assessment);
  if (overtakings.length === 0) return problems;
  const { tx, catalog, policyCatalog, record } = assessment.snapshot;
  const laterIdsOf = ({ id, byIds }: Overtaking): string[] =>
    byIds.length > 0 ? byIds : (catalog.get(id)?.successorIds ?? policyCatalog.get(id)?.record.successorIds ?? []);
  const laterIds = overtakings.flatMap(laterIdsOf);
  const ofZones = await inBatches(laterIds, (ids) => tx.zoneFact.findMany({ where: { zoneId: { in: ids } } }));
  const ofRules = await inBatches(laterIds, (ids) => tx.policyFact.findMany({ where: { policyId: { in: ids } } }));
  const proposalIds = new Map<string, string>();
  for (const { zoneId, proposalId } of ofZones) proposalIds.set(zoneId, proposalId ?? "");
  for (const { policyId, proposalId } of ofRules) proposalIds.set(policyId, proposalId);
  const decisions = await inBatches([...new Set(proposalIds.values())], (ids) =>
    tx.proposal.findMany({ where: { id: { in: ids } }, omit: WITHOUT_CONTENTS }),
  );
  const byProblem = new Map(overtakings.map((one) => [`${one.code} ${one.subject.id}`, one]));
  return problems.map((problem) => {
    const overtaking = byProblem.get(`${problem.code} ${problem.subjects[0]?.id}`);
    if (!overtaking) return problem;
    const decision = decisions.find(({ id }) => id === proposalIds.get(laterIdsOf(overtaking).at(-1) ?? ""));
    let { message } = problem;
    if (decision?.decidedAt) {
      const isTold = decision.named && covers(actor.jurisdictions, parseReach(decision.jurisdictions));
      const when = formatDateTime(decision.decidedAt, record.timeZones, record.words);
      message += ` ${decision.deciderName ?? "Someone"} changed that on ${when}${isTold ? `, in “${decision.title}”` : ""}.`;
    }
    const isDraft = assessment.wishes.some(({ action, id }) => action === "publish" && id === overtaking.subject.id);
    return { ...problem, message, ...((isDraft || overtaking.byIds.length > 0) && { canRebase: true }) };
  });
}
