import type { Zone } from "@/lib/geographies/zone";

/**
 * The drafts in review, longest waiting first, in the groups that are decided together:
 * those submitted at once, and those that replace the same zone.
 */
export function reviewItems<Draft extends Pick<Zone, "stage" | "prevIds" | "updatedAt">>(drafts: Draft[]): Draft[][] {
  const groupOf = new Map<string | number, Draft[]>();
  const waiting = drafts.filter(({ stage }) => stage === "review").sort((a, b) => a.updatedAt - b.updatedAt);
  // No two writes share a time, so drafts with the same one were submitted together.
  const tiesOf = (draft: Draft): (string | number)[] => [draft.updatedAt, ...draft.prevIds];
  for (const draft of waiting) {
    const [group = [], ...others] = new Set(
      tiesOf(draft)
        .map((tie) => groupOf.get(tie))
        .filter((found) => found !== undefined),
    );
    for (const joining of [...others.flat(), draft]) {
      group.push(joining);
      for (const tie of tiesOf(joining)) groupOf.set(tie, group);
    }
  }
  return [...new Set(groupOf.values())];
}
