import { isEnding } from "@/lib/mds/policy/ending";
import type { PolicyRecord, Step, StepNote } from "./schedules";

/** Whether a record ever binds. An ending counts if it is what staff asked for, and was not called off. */
export function isEffective(record: PolicyRecord, note: StepNote): boolean {
  const { start, end, takeover } = record.period;
  return isEnding(record) ? !note.plumbing && start < takeover : start < end;
}

/** When a step stops applying. */
export function endOfStep(steps: Step[], step: Step): number {
  return Math.min(step.until, steps[steps.indexOf(step) + 1]?.at ?? Infinity);
}

export function isSameStep(one: Pick<Step, "id" | "at">, other: Pick<Step, "id" | "at"> | undefined): boolean {
  return one.id === other?.id && one.at === other.at;
}

export function inOrder(steps: Step[]): Step[] {
  return steps.toSorted((one, other) => one.at - other.at);
}

/** The record that carries out a step at a time, or else its first. */
export function recordAt({ records }: Step, at: number): PolicyRecord | undefined {
  return records.findLast(({ period }) => period.start <= at) ?? records[0];
}

export function isOnDates(step: Step | undefined): boolean {
  return step?.source?.record.datesId !== undefined;
}

/** A version on named dates begins with the first of them, which may be long after its own start. */
export function hasBegun(step: Step, now: number): boolean {
  return isOnDates(step) ? step.records.some(({ period }) => period.start <= now) : step.at <= now;
}
