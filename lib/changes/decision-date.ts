// The dates of a decision that staff gave none: they are those on which something happens on the street.
import { idsOf } from "@/lib/group-by";
import { geographiesOfPolicies } from "@/lib/mds/policy/schema";
import type { Part } from "@/lib/timeline/parts";
import type { Plan, PublicRecord } from "@/lib/timeline/wishes";
import { writtenOf } from "@/lib/timeline/written";
import type { Drafts } from "./drafts";

/** A plan's parts, where an undated rule on named dates starts on the first of them, unless it stops a rule on other days. */
export function onFirstDays({ parts, publications }: Plan, drafts: Drafts, { policies }: PublicRecord): Part[] {
  const waiting = drafts.policies.filter(({ policy: { start_date, prev_policies = [] }, datesId }) => {
    const replaced = prev_policies.flatMap((id) => policies.get(id) ?? []);
    return datesId && start_date === undefined && replaced.every((one) => writtenOf(one)?.dates?.id === datesId);
  });
  const waitingIds = new Set(idsOf(waiting));
  return parts.map((part) => {
    const first = waitingIds.has(part.id) && publications.policies.find(({ policy_id }) => policy_id === part.id);
    return first && part.what === "start" ? { ...part, at: first.start_date, onFirstDay: true } : part;
  });
}

/** The new, undated zones that are only there for a rule with dates of its own. Nothing happens when they start. */
export function groundOfDatedRules({ policies, zones }: Drafts, { publications }: Plan): Set<string> {
  const datedIds = new Set(
    idsOf(policies.filter(({ policy, dates, datesId }) => policy.start_date || dates || datesId)),
  );
  const named = new Set(
    geographiesOfPolicies(publications.policies.filter(({ policy_id }) => datedIds.has(policy_id))),
  );
  return new Set(
    idsOf(zones.filter(({ id, effectiveDate, prevIds }) => named.has(id) && !effectiveDate && prevIds.length === 0)),
  );
}
