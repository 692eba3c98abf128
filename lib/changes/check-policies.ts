import type { Actor } from "@/lib/access/actor";
import type { Finding } from "@/lib/geometry/types";
import { checkPredecessors } from "@/lib/lifecycle/succession";
import { geographiesOfPolicies, type Policy, type Rule } from "@/lib/mds/policy/schema";
import type { PublishedPolicy } from "@/lib/policies/catalog";
import { checkCircumstances, type OtherPolicy, spansOf, spansOnDates } from "@/lib/policies/check-circumstances";
import { policiesBeside } from "@/lib/policies/check-draft";
import { checkPrivacy, checkSuccessorsPrivacy, checkTwin, checkZones } from "@/lib/policies/check-publication";
import { checkRules } from "@/lib/policies/check-rules";
import type { CheckedPolicy, Draft } from "@/lib/policies/draft";
import type { Overlap } from "@/lib/policies/overlaps";
import { everywhereFor, type FindZone, fillEverywhere, zoneFinder } from "@/lib/policies/zones";
import { soonestStart } from "@/lib/timeline/soonest";
import type { Plan, PolicyDraftWish } from "@/lib/timeline/wishes";
import type { NewPolicy } from "@/lib/timeline/write-out";
import type { Drafts } from "./drafts";
import type { Snapshot } from "./snapshot";

/** A draft as the planner takes it. `at` is its proposal's date. */
export async function wishOfDraft(
  { tx, now, catalog }: Snapshot,
  draft: Draft,
  overlaps: Overlap[],
  at: number | undefined,
): Promise<PolicyDraftWish> {
  const { private: isPrivate = false, start_date, published_date: _date, ...written } = draft.policy;
  const everywhere = await everywhereFor(tx, catalog, draft.jurisdictionKey, soonestStart(now, start_date ?? at));
  const record = { private: isPrivate, jurisdictionKey: draft.jurisdictionKey, datesId: draft.datesId };
  const policy = { ...written, rules: fillEverywhere(written.rules, everywhere, overlaps), record };
  const { id, dates, instead, allDates } = draft;
  return { action: "publish", kind: "policy", id, policy, start: start_date, dates, instead, allDates };
}

/** The published and the planned policies, each until the first planned one that replaces it. */
function policiesAfter(published: PublishedPolicy[], planned: NewPolicy[]): OtherPolicy[] {
  const takeovers = new Map<string, number>();
  for (const { prev_policies = [], start_date } of planned) {
    for (const id of prev_policies) takeovers.set(id, Math.min(start_date, takeovers.get(id) ?? Infinity));
  }
  const added = planned.map((policy) => ({
    ...policy,
    period: { start: policy.start_date, end: policy.end_date ?? Infinity },
  }));
  return [...published, ...added].map((policy) => {
    const takeover = takeovers.get(policy.policy_id) ?? Infinity;
    return takeover < policy.period.end ? { ...policy, period: { start: policy.period.start, end: takeover } } : policy;
  });
}

/** Each draft as the plan would publish it, with its findings. */
export async function checkPolicies(
  { tx, now, catalog, policyCatalog, record: { timeZones, words } }: Snapshot,
  actor: Actor,
  { policies: drafts, zones, overlaps }: Drafts,
  plan: Plan,
): Promise<CheckedPolicy[]> {
  if (drafts.length === 0) return [];
  const planned = plan.publications.policies;
  const named = geographiesOfPolicies([...drafts.map(({ policy }) => policy), ...planned]);
  const own = new Map(zones.map((zone) => [zone.id, zone]));
  const others = named.filter((id) => !own.has(id));
  const findOther = await zoneFinder(tx, actor, catalog, others, now);
  const findZone: FindZone = (id) => own.get(id) ?? findOther(id);
  const unpublished = await checkPredecessors(tx, actor, "policy", drafts);
  const binding: Policy[] = [...policyCatalog.values()].filter(
    ({ period }) => period.end > Math.max(now, period.start),
  );
  const beside = policiesAfter(policiesBeside(policyCatalog, actor), planned);
  return drafts.map((draft) => {
    const { record, ...policy } = planned.find(({ policy_id }) => policy_id === draft.id) as NewPolicy;
    const predecessors = (draft.policy.prev_policies ?? []).flatMap((id) => policyCatalog.get(id) ?? []);
    const findings: Finding[] = [
      ...(unpublished.get(draft.id) ?? []),
      ...checkPrivacy(policy, record.private, predecessors),
      ...checkSuccessorsPrivacy(draft.id, record.private, policyCatalog),
    ];
    if (draft.policy.rules.length > 0) {
      const isAnotherDate = ({ policy_id, record: { note } }: NewPolicy): boolean =>
        note.series === record.note.series && note.step === policy_id;
      const dates = record.note.series && (draft.dates || draft.allDates) ? planned.filter(isAnotherDate) : [policy];
      const ofZones = dates.flatMap((date) => checkZones(date, plan, findZone));
      const spans = spansOf(policy.start_date, draft.policy.end_date, draft.dates);
      const namedDates = plan.namedDates.get(draft.datesId ?? "");
      // The first record of a draft on named dates lacks the rules that apply on none of its days.
      const isMissing = ({ rule_id }: Rule): boolean => !policy.rules.some((rule) => rule.rule_id === rule_id);
      const whole = namedDates
        ? { ...policy, rules: [...policy.rules, ...draft.policy.rules.filter(isMissing)] }
        : policy;
      findings.push(
        ...new Map(ofZones.map((finding) => [finding.message, finding])).values(),
        ...checkTwin(policy, policy.start_date !== draft.policy.start_date, binding),
        ...checkRules(policy.rules, findZone, overlaps, policy.mode_id),
        ...checkCircumstances(whole, {
          spans: namedDates ? spansOnDates(spans, namedDates, timeZones) : spans,
          timeZone: timeZones,
          others: beside,
          words,
          findZone,
        }),
      );
    }
    binding.push(policy);
    return { id: draft.id, name: draft.name, findings, draft, policy, isPrivate: record.private };
  });
}
