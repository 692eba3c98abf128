import type { Note } from "@/lib/formats/types";
import type { PolicyDraft } from "@/lib/mds/policy/schema";
import { describeRules } from "@/lib/mds/policy/sentence";
import { countChanges } from "@/lib/words/count-changes";
import type { Words } from "@/lib/words/messages";
import { formatCount } from "@/lib/words/units";
import { isOver, type KnownRule } from "./known-rules";
import type { PolicyStep } from "./match-rules";
import type { ImportedRule } from "./report";
import { nameOf, type RulesPlan, type StoredRules } from "./store-rules";

function outcomeOf({ twin, followsSets, corrects, replaces }: PolicyStep): ImportedRule["outcome"] {
  if (twin) return followsSets ? "changed" : "unchanged";
  return corrects || replaces ? "changed" : "new";
}

/** The drafts of rules that were never published. Any other draft goes because its rule is right as it is. */
const goneDraftsOf = ({ discarded }: RulesPlan): KnownRule[] =>
  discarded.filter(({ policy }) => !policy.prev_policies?.length);

/** An entry for each policy of the file, and then for each rule of its source that it lacks. */
export function describePolicies(rulesPlan: RulesPlan, stored: StoredRules | undefined, words: Words): ImportedRule[] {
  const { ground, sets, plan } = rulesPlan.planning;
  const zoneName = (id: string): string => sets.get(id)?.name ?? plan.holdings.zones.get(id)?.name ?? ground.nameOf(id);
  const sentencesOf = ({ rules }: PolicyDraft): string[] =>
    describeRules(rules, { zoneName: (id) => (ground.isInFile(id) ? ground.nameOf(id) : zoneName(id)), words });
  const ofFile = rulesPlan.steps.map((step): ImportedRule => {
    const { wanted, twin, replaces, undoesEdit } = step;
    return {
      outcome: outcomeOf(step),
      id: twin?.id ?? stored?.drafts.get(step)?.id,
      published: plan.choices.publish || twin?.published !== undefined,
      name: nameOf(step),
      sentences: sentencesOf(wanted),
      start: wanted.start_date,
      end: wanted.end_date,
      ...(replaces && !twin && { was: sentencesOf(replaces.policy) }),
      ...(undoesEdit && { undoesEdit }),
    };
  });
  const gone = [...rulesPlan.ended, ...goneDraftsOf(rulesPlan)].map(({ id, policy, draft }): ImportedRule => {
    return { outcome: "gone", id, published: !draft, name: policy.name, sentences: sentencesOf(policy) };
  });
  return [...ofFile, ...gone];
}

/** "1 rule added, 2 changed, 1 ended", with what waited already. Empty for nothing. */
export function summaryOf({ steps, ended }: RulesPlan): string {
  const drafted = steps.filter(({ twin }) => !twin?.published);
  const added = drafted.filter(({ replaces }) => !replaces).length;
  const changed = drafted.length - added + steps.filter(({ followsSets }) => followsSets).length;
  return countChanges({ added, changed, ended: ended.length }, "rule");
}

export function notesOnRules({ steps, known, planning: { plan } }: RulesPlan, spared: number): Note[] {
  const isStranger = (rule: KnownRule): boolean => rule.origin?.sourceId !== plan.sourceId && !isOver(rule);
  const names = new Set(known.filter(isStranger).map(({ policy }) => policy.name));
  const namesakes = steps.filter((step) => outcomeOf(step) === "new" && names.has(step.wanted.name)).length;
  const remarks: [count: number, message: string][] = [
    [
      namesakes,
      `Rules from elsewhere have the names of ${formatCount(namesakes, "new one")}, and are not replaced. End or delete those that the file supersedes.`,
    ],
    [spared, `${formatCount(spared, "zone stays", "zones stay")} with no rule, since this edition gives none there.`],
  ];
  return remarks.flatMap(([count, message]): Note | [] => (count > 0 ? { kind: "warning", message } : []));
}
