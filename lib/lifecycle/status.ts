export type Stage = "draft" | "review" | "published";
export type Status = "draft" | "review" | "scheduled" | "live" | "superseded" | "retired";

/** A query's condition on `stage`. */
export const UNPUBLISHED = { in: ["draft", "review"] satisfies Stage[] };

export interface StatusDates {
  stage: string;
  startsAt: number | null;
  retiresAt: number | null;
  superseded: boolean;
}

/** Computed from dates, so that nothing needs a scheduler. Intervals are closed at the start and open at the end. */
export function statusAt({ stage, startsAt, retiresAt, superseded }: StatusDates, at: number): Status {
  if (stage !== "published") return stage === "review" ? "review" : "draft";
  if (superseded) return "superseded";
  if (retiresAt !== null && retiresAt <= at) return "retired";
  return startsAt !== null && at < startsAt ? "scheduled" : "live";
}
