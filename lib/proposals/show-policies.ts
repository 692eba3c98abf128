import type { Actor } from "@/lib/access/actor";
import type { Assessment } from "@/lib/changes/assess";
import type { Preview, PreviewedPolicy } from "@/lib/changes/preview";
import { isEnding } from "@/lib/mds/policy/ending";
import { omissionsOf } from "@/lib/mds/policy/older-versions";
import type { Policy } from "@/lib/mds/policy/schema";
import { isVisibleTo, type PublishedPolicy } from "@/lib/policies/catalog";
import { compareVersions } from "@/lib/policies/compare-versions";
import type { Draft } from "@/lib/policies/draft";
import { continuationOf } from "@/lib/timeline/rule-outlook";
import { type PolicyRecord, schedulesOf } from "@/lib/timeline/schedules";
import type { NewPolicy } from "@/lib/timeline/write-out";
import { describeRecord, withWrittenDays, writtenOf } from "@/lib/timeline/written";

/** A record of a version on named dates, with the weekdays and the end that staff gave that version. */
function asDecided<Shown extends Policy>(policy: Shown, noted: Pick<PolicyRecord, "record">): Shown {
  const { note } = noted.record;
  const end_date = note && "until" in note ? (note.until ?? undefined) : undefined;
  return { ...policy, end_date, rules: policy.rules.map((rule) => withWrittenDays(rule, noted)) };
}

/** A proposal's draft policies as they would be published, beside what they replace. `ownIds` are those that the actor worked on. */
export function showPolicies(
  actor: Actor,
  { snapshot, proposal, drafts, plan, policies }: Assessment,
  ownIds: Set<string>,
): Pick<Preview, "policies" | "stopped"> {
  const { policyCatalog, catalog, record } = snapshot;
  const zoneName = (id: string): string => plan.zones.get(id)?.name ?? "an unknown zone";
  const sentencesOf = (policy: NewPolicy | PublishedPolicy): string[] =>
    describeRecord(policy, zoneName, undefined, record.words);
  const planned = new Map(plan.publications.policies.map((policy) => [policy.policy_id, policy]));
  const stopped = policies.flatMap(({ policy: { prev_policies = [], start_date: at } }) =>
    prev_policies
      .flatMap((id) => policyCatalog.get(id) ?? [])
      .filter((policy) => !isEnding(policy) && at < policy.period.end)
      .map((policy) => {
        const { policy_id: id, name, rules, period } = policy;
        return { id, name, rules, sentences: sentencesOf(policy), at, neverStarts: at <= period.start };
      }),
  );
  const ground = { zones: plan.zones, findZone: (id: string) => catalog.get(id), overlaps: drafts.overlaps };
  const predecessorsOf = ({ id: draftId, policy, allDates }: Draft): PublishedPolicy[] =>
    ((allDates ? planned.get(draftId) : policy)?.prev_policies?.slice(0, allDates ? 1 : undefined) ?? [])
      .flatMap((id) => policyCatalog.get(id) ?? [])
      .filter((other) => isVisibleTo(actor, other))
      .map((other) => {
        if (writtenOf(other)?.dates) return asDecided(other, other);
        const continuation = continuationOf(schedulesOf(policyCatalog), other);
        return continuation ? { ...other, end_date: continuation.until ?? undefined } : other;
      });
  // Where its zones will change, a draft takes several records. It ends when the last of them does.
  const asOneVersion = (policy: Policy): Policy => {
    const first = planned.get(policy.policy_id) as NewPolicy;
    if (writtenOf(first)?.dates) return asDecided(policy, first);
    const last = plan.publications.policies.findLast((other) => other.record.note.step === policy.policy_id);
    return { ...policy, end_date: (last ?? policy).end_date };
  };
  const datesOf = ({ id, dates, allDates }: Draft): Draft["dates"] => {
    const series = planned.get(id)?.record.note.series;
    if (!allDates || !series) return dates;
    const isNewVersion = ({ policy_id, record: { note } }: NewPolicy): boolean =>
      note.series === series && note.step === policy_id && !note.plumbing;
    return plan.publications.policies
      .filter(isNewVersion)
      .map(({ start_date, record: { note } }) => ({ start_date, end_date: note.until ?? start_date }));
  };
  const onDatesOf = (id: string): PreviewedPolicy["onDates"] => {
    const records = plan.publications.policies.filter((other) => other.record.note.step === id);
    const last = records.at(-1);
    const name = last && writtenOf(last)?.dates?.name;
    return name && last.end_date ? { name, records: records.length, last: last.end_date } : undefined;
  };
  return {
    policies: policies.map(({ id, draft, policy, isPrivate, findings }) => ({
      id,
      revision: draft.revision,
      policy: asOneVersion(policy),
      isPrivate,
      dates: datesOf(draft),
      onDates: onDatesOf(id),
      sentences: draft.policy.rules.length > 0 ? sentencesOf(planned.get(id) as NewPolicy) : [],
      startMoved:
        !draft.datesId && !draft.allDates && policy.start_date !== (draft.policy.start_date ?? proposal.effectiveDate),
      findings,
      difference: compareVersions(policy, findings, predecessorsOf(draft), ground, onDatesOf(id)?.name),
      omissions: omissionsOf(policy),
      needsSecondPerson: ownIds.has(id),
    })),
    stopped,
  };
}
