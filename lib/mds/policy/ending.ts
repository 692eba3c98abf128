import { withoutAbsent } from "@/lib/mds/absent";
import { newId } from "@/lib/mds/new-id";
import { toMdsText } from "@/lib/mds/values";
import { lastEnd } from "./periods";
import { geographiesOfPolicies, inStates, type Policy, type PolicyDraft, type Rule } from "./schema";
import { STREET_STATES } from "./vocabulary";

/** Whether these rules ask nothing of anyone, as those of a policy that only ends another. */
export function isEnding(policy: Pick<PolicyDraft, "rules" | "prev_policies">): boolean {
  const asksNothing = (rule: Rule): boolean =>
    rule.rule_type === "user" && !rule.messages && !rule.value_url && rule.maximum === undefined && !rule.minimum;
  return Boolean(policy.prev_policies?.length) && policy.rules.length <= 1 && policy.rules.every(asksNothing);
}

/**
 * Fills in a successor that has no rules, since every schema demands one. It reaches the same providers as the
 * policies it ends, for as long as they would have run.
 */
export function fillEnding(draft: PolicyDraft, ended: Policy[]): PolicyDraft {
  const forEveryone = ended.some((policy) => !policy.provider_ids);
  const rule: Rule = {
    rule_id: newId(),
    name: "No restriction",
    rule_type: "user",
    geographies: geographiesOfPolicies(ended),
    states: inStates(STREET_STATES),
  };
  return withoutAbsent({
    ...draft,
    mode_id: ended[0]?.mode_id ?? draft.mode_id,
    provider_ids: forEveryone ? undefined : [...new Set(ended.flatMap((policy) => policy.provider_ids ?? []))],
    end_date: lastEnd(ended),
    rules: [rule],
  });
}

/** The draft of a successor that does nothing but end this policy. That of an ending brings the ending forward. */
export function endingOf(policy: Policy): PolicyDraft {
  const { policy_id, name, description, mode_id } = policy;
  const words = isEnding(policy)
    ? { name, description }
    : { name: toMdsText(`End of ${name}`), description: toMdsText(`Ends the policy “${name}”.`) };
  return { ...words, mode_id, prev_policies: [policy_id], rules: [] };
}
