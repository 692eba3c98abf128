import type { Jurisdiction } from "@/lib/mds/jurisdiction";

export interface Revision {
  /** Its entry in the ledger. */
  sequence: number;
  /** A deletion holds the fields that the jurisdiction last had, with the time of deletion. */
  deleted: boolean;
  body: Jurisdiction;
}

/**
 * Of each jurisdiction's revisions that have taken effect, the last written wins.
 * So a change made today cancels one that was dated ahead, and a mistyped year cannot freeze a jurisdiction.
 */
export function jurisdictionsAsOf(revisions: Revision[], at: number): Jurisdiction[] {
  const latest = new Map<string, Revision>();
  for (const revision of revisions) {
    if (revision.body.timestamp <= at) latest.set(revision.body.jurisdiction_id, revision);
  }
  return [...latest.values()].filter((revision) => !revision.deleted).map((revision) => revision.body);
}

export function revisionsOf<Item extends Revision>(revisions: Item[], id: string): Item[] {
  return revisions.filter((revision) => revision.body.jurisdiction_id === id);
}
