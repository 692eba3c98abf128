import { type Actor, reaches } from "@/lib/access/actor";
import { inBatches } from "@/lib/db/batches";
import type { PolicyRow, Tables } from "@/lib/db/rows";
import { idsOf } from "@/lib/group-by";
import { type DraftRef, requireDraftsAmong } from "@/lib/lifecycle/guards";
import type { LifecycleRow } from "@/lib/lifecycle/kinds";
import type { Checked } from "@/lib/lifecycle/publishable";
import { UNPUBLISHED } from "@/lib/lifecycle/status";
import type { GeneratedField } from "@/lib/mds/policy/generated-words";
import type { Policy, PolicyDraft } from "@/lib/mds/policy/schema";
import type { PolicyDraftWish } from "@/lib/timeline/wishes";
import type { TypedDates } from "@/lib/words/reopen-schedule";

export type DraftBody = PolicyDraft & { policy_id: string };

/** What a draft says beyond what MDS can, most of which is its timing. */
export interface DraftTiming extends Pick<PolicyDraftWish, "dates" | "instead" | "allDates"> {
  /** How staff gave its several dates, so that the form opens as they left it. */
  typedDates?: TypedDates;
  /** The named dates on which it applies. */
  datesId?: string;
  /** It is a closure that starts as soon as it can, and so is excused from the notice period. */
  emergency?: true;
  /** Which of its name and description the form wrote. A person wrote the others. Absent where that is not known. */
  generated?: GeneratedField[];
  /** The same for the drafts that were saved as one table of caps. */
  table?: string;
}

/** A policy's lifecycle columns, and its text with the `private` flag in it. */
export interface Draft extends LifecycleRow, DraftTiming {
  policy: DraftBody;
}

/** A draft as it would be published at some moment, and what stands in the way. */
export interface CheckedPolicy extends Checked {
  draft: Draft;
  policy: Policy;
  isPrivate: boolean;
}

export function draftOf({
  body,
  private: isPrivate,
  salt: _salt,
  findings: _findings,
  timeline,
  ...row
}: PolicyRow): Draft {
  return {
    ...row,
    ...JSON.parse(timeline ?? "{}"),
    policy: { ...JSON.parse(body), ...(isPrivate && { private: true }) },
  };
}

/** The drafts in the order asked, each of which must be unpublished, in reach and at the revision given. */
export async function loadDrafts(tables: Tables, actor: Actor, refs: DraftRef[]): Promise<Draft[]> {
  const rows = await inBatches(idsOf(refs), (batch) => tables.policy.findMany({ where: { id: { in: batch } } }));
  return [...new Set(requireDraftsAmong(rows, actor, "policy", refs))].map(draftOf);
}

/** Most recently changed first. */
export async function draftsInReach(tables: Tables, actor: Actor): Promise<Draft[]> {
  const rows = await tables.policy.findMany({
    where: { stage: UNPUBLISHED },
    orderBy: [{ updatedAt: "desc" }, { name: "asc" }],
  });
  return rows.filter((row) => reaches(actor, row.jurisdictionKey)).map(draftOf);
}
