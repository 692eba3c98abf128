import { hashJson, sha256 } from "@/lib/hash";
import type { Assessment } from "./assess";
import { type Change, keyOf } from "./change";
import { exceptionsOf } from "./following";

/**
 * Stands for what a proposal asks of the public: its date, its changes and its drafts' contents. Unlike its basis it
 * stays the same through a review, a new title, other publications and any work on a private rule.
 */
export function publicVersionOf({ snapshot, proposal, drafts }: Assessment): string {
  const isPublic = (id: string): boolean => !snapshot.policyCatalog.get(id)?.record.private;
  const inOrder = (one: Change, other: Change): number => keyOf(one).localeCompare(keyOf(other), "en");
  const changes = proposal.changes.filter(({ action, id }) => action !== "publish" && isPublic(id)).sort(inOrder);
  const zones = drafts.zones.map(({ id, name, description, type, effectiveDate, retireDate, prevIds, shape }) =>
    sha256(JSON.stringify([id, name, description, type, effectiveDate, retireDate, prevIds]) + shape),
  );
  const policies = drafts.policies
    .filter(({ policy }) => !policy.private)
    .map(({ policy, dates, datesId, allDates, instead }) => hashJson({ policy, dates, datesId, allDates, instead }));
  const unfollowed = exceptionsOf(proposal.following)
    .map(({ id }) => id)
    .filter(isPublic);
  return hashJson([proposal.effectiveDate, changes, zones.sort(), policies.sort(), unfollowed.sort()]).slice(0, 16);
}
