import type { SubjectKind } from "@/lib/timeline/consequences";
import type { DateWish } from "@/lib/timeline/wishes";

/** Something published whose dates staff can change. */
export interface PlanSubject {
  kind: SubjectKind;
  id: string;
  revision?: number;
  name: string;
  /** For a retirement, its date. */
  start: number;
  end: number | null;
  what: "rule" | "ending" | "zone" | "retirement" | "revision";
}

export const hasEnd = ({ what }: PlanSubject): boolean => what === "rule" || what === "zone";

/** “Old Town”, or "the retirement of “Old Town”". */
export function subjectWords({ what, name }: PlanSubject): string {
  if (what === "retirement") return `the retirement of “${name}”`;
  return what === "revision" ? `this revision of “${name}”` : `“${name}”`;
}

export function cancelWish({ kind, id, revision, what }: PlanSubject): DateWish {
  // A retirement is not a record of its own, but the end of its zone.
  return what === "retirement"
    ? { action: "reschedule", kind, id, end: null }
    : { action: "cancel", kind, id, revision };
}

export function moveWish(subject: PlanSubject, start: number, end: number | null): DateWish {
  const { kind, id, revision, what } = subject;
  if (what === "retirement") return { action: "reschedule", kind, id, end: start };
  return { action: "reschedule", kind, id, revision, start, end: hasEnd(subject) ? end : undefined };
}
