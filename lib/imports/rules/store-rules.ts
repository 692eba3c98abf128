import type { Write } from "@/lib/db/write";
import { removeDrafts } from "@/lib/lifecycle/delete-drafts";
import { requireUnchangedDrafts } from "@/lib/lifecycle/guards";
import { withoutAbsent } from "@/lib/mds/absent";
import type { PolicyDraft, Rule } from "@/lib/mds/policy/schema";
import { insertPolicy } from "@/lib/policies/create";
import { type Draft, loadDrafts } from "@/lib/policies/draft";
import { rewritePolicy } from "@/lib/policies/update";
import { type KnownRule, predecessorOf } from "./known-rules";
import { type MatchedRules, type PolicyStep, sayingOf } from "./match-rules";
import { storeOrigin } from "./origins";
import { dropUnusedSets, type RulePlanning, type SetStep, storeSet, withSets } from "./plan-sets";

export interface RulesPlan extends MatchedRules {
  planning: RulePlanning;
  sets: SetStep[];
  known: KnownRule[];
}

export interface StoredRules {
  /** For each step that has one, its draft. */
  drafts: Map<PolicyStep, Draft>;
  sets: Pick<SetStep, "id" | "name" | "zoneIds">[];
}

const draftsOf = (rules: (KnownRule | undefined)[]): Draft[] => rules.flatMap((rule) => rule?.draft ?? []);

/** A set is made only along with a zone or a policy, so that a file which is all here makes nothing. */
const makesSomething = ({ planning, steps }: RulesPlan): boolean =>
  [...planning.plan.steps, ...steps].some(({ twin }) => !twin);

export function hasWork(plan: RulesPlan): boolean {
  const editsSets = plan.sets.some(({ joining, leaving }) => joining.length + leaving.length > 0);
  return makesSomething(plan) || editsSets || plan.discarded.length > 0;
}

/** A name that staff gave to the last version stays. */
export function nameOf({ wanted, twin, corrects, replaces }: PolicyStep): string {
  const earlier = corrects ?? replaces;
  const isRenamed = earlier && earlier.policy.name !== earlier.origin?.said.name;
  return twin?.policy.name ?? (isRenamed ? earlier.policy.name : wanted.name);
}

async function storeDraft(
  write: Write,
  { actor, plan }: RulePlanning,
  step: PolicyStep,
  rules: Rule[],
): Promise<Draft> {
  const { wanted, corrects, replaces } = step;
  const earlier = corrects ?? replaces;
  const policy: PolicyDraft = withoutAbsent({
    ...wanted,
    rules,
    name: nameOf(step),
    start_date: wanted.start_date ?? plan.timing.ownDate ?? undefined,
    prev_policies: replaces && [predecessorOf(replaces, plan.timing)],
    // A file cannot say these, so they are as staff left them.
    mode_id: earlier?.policy.mode_id ?? wanted.mode_id,
    provider_ids: earlier?.policy.provider_ids,
    private: earlier?.policy.private,
  });
  const timing = withoutAbsent({ datesId: earlier?.datesId });
  const jurisdiction = earlier ? earlier.jurisdictionKey : plan.choices.jurisdiction;
  if (!corrects) return insertPolicy(write, actor, policy, jurisdiction, timing);
  return rewritePolicy(write, actor, corrects.id, { policy, jurisdiction, timing, notes: [], changesOfMeaning: [] });
}

/** Stores the sets and the drafts, and which source each rule is from. The zones are stored already. */
export async function storeRules(write: Write, rulesPlan: RulesPlan): Promise<StoredRules> {
  const { planning, steps, ended, discarded } = rulesPlan;
  const { actor, plan } = planning;
  const { sourceId } = plan;
  const corrected = draftsOf(steps.map(({ corrects }) => corrects));
  await requireUnchangedDrafts(write.tx, actor, "policy", [...corrected, ...draftsOf(discarded)]);
  await removeDrafts(write, actor, "policy", draftsOf(discarded));

  const sets: StoredRules["sets"] = [];
  for (const step of rulesPlan.sets.filter(({ stored }) => stored || makesSomething(rulesPlan))) {
    const { id, name } = await storeSet(write, planning, step);
    sets.push({ id, name, zoneIds: step.zoneIds });
  }

  const drafts: StoredRules["drafts"] = new Map();
  for (const step of steps) {
    const { wanted, twin } = step;
    const rules = withSets(wanted.rules, sets);
    const origin = { kind: "policy", sourceId, said: sayingOf(wanted, rules) };
    if (!twin) {
      const draft = await storeDraft(write, planning, step, rules);
      drafts.set(step, draft);
      await storeOrigin(write, { ...origin, subjectId: draft.id });
    } else if (twin.origin?.sourceId === sourceId) {
      const said = { ...origin.said, name: twin.origin.said.name };
      await storeOrigin(write, { ...twin.origin, said });
    } else if (!twin.origin && twin.policy.name === wanted.name) {
      // Only an import words a name just so. A rule that staff wrote is never the source's to end.
      await storeOrigin(write, { ...origin, subjectId: twin.id });
    }
  }
  for (const { origin } of ended) {
    if (origin) await storeOrigin(write, { ...origin, said: { ...origin.said, isGone: true } });
  }
  await dropUnusedSets(write, planning, rulesPlan.sets);

  // Read last, since a change to a set gives the drafts that name it a new revision.
  const waiting = steps.filter(({ twin }) => twin?.draft);
  const reread = await loadDrafts(
    write.tx,
    actor,
    waiting.map(({ twin }) => ({ id: twin?.id ?? "" })),
  );
  for (const [place, step] of waiting.entries()) drafts.set(step, reread[place] as Draft);
  return { drafts, sets };
}
