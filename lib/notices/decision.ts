import type { ProposalRow } from "@/lib/db/rows";
import { formatDateTime } from "@/lib/words/dates";
import type { TimeZone } from "@/lib/words/time-zones";
import type { NoticeDecision } from "./content";
import type { Publication } from "./publication";

/** "Downtown ordinance (Ord. 26-114)" */
export function decisionName({ title, reference }: Pick<ProposalRow, "title" | "reference">): string {
  return reference ? `${title} (${reference})` : title;
}

/** The title of a named decision's notices. That of a move has the new date too. */
export function decisionTitle(proposal: ProposalRow, timeZone: TimeZone): string {
  const { amendsId, effectiveDate, takesEffect } = proposal;
  const isMove = amendsId !== null && effectiveDate !== null;
  return decisionName(proposal) + (isMove ? `, to ${formatDateTime(takesEffect ?? effectiveDate, timeZone)}` : "");
}

/** An unnamed proposal is called after its changes, which may be private to another provider, so its title stays out. */
export function decisionOf({ proposal, documents, rules }: Publication, isToldOfRules: boolean): NoticeDecision {
  const { id, named, title, reference, amendsId } = proposal;
  const isPrivate = rules.length > 0 && rules.every(({ published }) => published.every(({ record }) => record.private));
  // A provider may hear of a zone that was published with another's private rules.
  const theirs = isPrivate && !isToldOfRules ? [] : documents;
  return {
    id,
    title: named ? title : undefined,
    reference: reference ?? undefined,
    amends: amendsId ?? undefined,
    documents: theirs.length > 0 ? theirs.map((document) => ({ ...document, isPrivate })) : undefined,
  };
}
