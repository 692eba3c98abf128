import type { Actor } from "@/lib/access/actor";
import { type Assessment, basisOf, publishesAnything } from "@/lib/changes/assess";
import { listChanges } from "@/lib/changes/describe";
import { dependentsFor } from "@/lib/changes/following";
import { ownWorkIn, permitPublishing } from "@/lib/changes/gate";
import type { Objection, Preview } from "@/lib/changes/preview";
import { wideBans } from "@/lib/changes/wide-ban";
import type { Finding } from "@/lib/geometry/types";
import type { Checked } from "@/lib/lifecycle/publishable";
import { isRefusal } from "@/lib/refusal";
import type { Consequence } from "@/lib/timeline/consequences";
import { zoneChangeWords } from "@/lib/timeline/ground-changes";
import type { Subject } from "@/lib/timeline/wishes";
import { inPlainWords } from "@/lib/words/plain-words";
import { explainOvertaken } from "./overtaken";
import { showPolicies } from "./show-policies";

const MOST_CONSEQUENCES = 200;

/** Who must publish it, if the actor cannot. */
export async function whoIsNeeded(actor: Actor, assessment: Assessment): Promise<Preview["needs"]> {
  try {
    await permitPublishing(actor, assessment);
  } catch (error) {
    if (isRefusal(error) && error.code === "forbidden") return "admin";
    throw error;
  }
  return (await ownWorkIn(actor, assessment)).length > 0 ? "second-person" : undefined;
}

/** The zones that it publishes and retires, if those are several, or else what it does to the sets of its rules. */
function summaryOf({ snapshot, plan, drafts, proposal }: Assessment, consequences: Consequence[]): string | undefined {
  const ofSets = [...new Set(consequences.flatMap(({ ofSet }) => ofSet ?? []))];
  const { draftZones, retirements } = plan.publications;
  // A zone that already has a retirement date is retired by other records.
  const asked = proposal.changes.filter(({ action, kind }) => action === "retire" && kind === "geography");
  const retired = new Set([...retirements.keys(), ...asked.map(({ id }) => id)]);
  const isOfZones = drafts.policies.length === 0 && draftZones.length + retired.size > 1;
  // A rule loses only those closed bays that no ban stands for, so their number would mislead.
  const closesBays = proposal.changes.some((change) => "close" in change && change.close);
  if (!isOfZones) return ofSets.length === 1 && !closesBays ? ofSets[0] : undefined;
  const before = [...draftZones.flatMap(({ prevIds }) => prevIds), ...retired];
  const after = draftZones.map(({ id }) => id);
  const areBays = ofSets.length > 0 && ofSets.every((words) => /^\S+ bay/.test(words));
  return zoneChangeWords(before, after, plan.zones, areBays ? "bay" : "zone", snapshot.record.words);
}

/** An assessment as a confirmation shows it. */
export async function showAssessment(actor: Actor, assessment: Assessment): Promise<Preview> {
  const { snapshot, drafts, plan, takesEffect, isDateMoved } = assessment;
  const ownIds = new Set((await ownWorkIn(actor, assessment)).map(({ id }) => id));
  const changes = listChanges(assessment);
  const names = new Map(changes.map(({ id, name }) => [id, name]));
  const named = ({ kind, id }: Subject): Objection["subjects"][number] => ({ kind, id, name: names.get(id) ?? "" });
  const ofDrafts = (severity: Finding["severity"]): Objection[] => {
    const objections = (kind: Subject["kind"], { id, findings }: Checked): Objection[] =>
      findings
        .filter((finding) => finding.severity === severity)
        .map(({ code, message, place, fixes }) => ({
          code,
          message: inPlainWords(message),
          place,
          fixes,
          subjects: [named({ kind, id })],
        }));
    return [
      ...assessment.policies.flatMap((policy) => objections("policy", policy)),
      ...assessment.zones.flatMap((zone) => objections("geography", zone)),
    ];
  };
  const problems = assessment.problems.map(({ code, message, subjects }) => ({
    code,
    message: inPlainWords(message),
    subjects: subjects.map(named),
  }));
  const cautions = [...(await wideBans(snapshot, plan, drafts.zones)), ...plan.cautions];
  // A thousand new zones say less than one rule that changes with them.
  const isNewZone = ({ kind, before }: Consequence): boolean => kind === "geography" && before.length === 0;
  const rankOf = (consequence: Consequence): number => (consequence.ofSet ? -1 : Number(isNewZone(consequence)));
  const consequences = plan.consequences.toSorted((one, other) => rankOf(one) - rankOf(other));
  return {
    basis: basisOf(assessment),
    now: snapshot.now,
    takesEffect,
    isDateMoved,
    changes,
    summary: summaryOf(assessment, consequences),
    problems: await explainOvertaken(actor, assessment, [...problems, ...ofDrafts("error")]),
    cautions: [...cautions.map((caution) => ({ ...caution, subjects: [] })), ...ofDrafts("warning")],
    consequences: consequences.slice(0, MOST_CONSEQUENCES),
    moreConsequences: Math.max(0, consequences.length - MOST_CONSEQUENCES),
    dependents: dependentsFor(actor, plan.dependents),
    zones: drafts.zones.map(({ shape: _shape, ruleId: _ruleId, ...zone }, index) => ({
      ...zone,
      findings: assessment.zones[index]?.findings ?? [],
      takesEffect: plan.zones.get(zone.id)?.start ?? takesEffect,
      needsSecondPerson: ownIds.has(zone.id),
    })),
    predecessors: [...new Set(drafts.zones.flatMap(({ prevIds }) => prevIds))].flatMap(
      (id) => snapshot.catalog.get(id) ?? [],
    ),
    ...showPolicies(actor, assessment, ownIds),
    publishes: publishesAnything(plan),
    needs: await whoIsNeeded(actor, assessment),
  };
}
