import type { ChangeInput } from "@/lib/changes/change";
import type { PlanSubject } from "@/lib/timeline/calendar-event";
import { type EndChange, endChangeOf } from "@/lib/timeline/end-change";

export const hasEnd = ({ what }: PlanSubject): boolean => what === "rule" || what === "zone";

/** “Old Town”, or "the retirement of “Old Town”". */
export function subjectWords({ what, name }: PlanSubject): string {
  if (what === "retirement") return `the retirement of “${name}”`;
  if (what === "ending") return `the end of “${name}”`;
  return what === "revision" ? `this revision of “${name}”` : `“${name}”`;
}

/** What these dates do to it, where they move only its end. The start of an ending or a retirement is an end. */
export function movesEnd(subject: PlanSubject, start: number, end: number | null): EndChange | undefined {
  if (subject.what === "ending" || subject.what === "retirement") return endChangeOf(subject.start, start);
  return hasEnd(subject) && start === subject.start ? endChangeOf(subject.end ?? Infinity, end ?? Infinity) : undefined;
}

export function cancelling({ kind, id, revision, what }: PlanSubject): ChangeInput {
  // A retirement is not a record of its own, but the end of its zone.
  return what === "retirement"
    ? { action: "reschedule", kind, id, end: null }
    : { action: "cancel", kind, id, revision };
}

export function moving(subject: PlanSubject, start: number, end: number | null): ChangeInput {
  const { kind, id, revision, what } = subject;
  if (what === "retirement") return { action: "reschedule", kind, id, end: start };
  return { action: "reschedule", kind, id, revision, start, end: hasEnd(subject) ? end : undefined };
}
