import { NOTICE_MS } from "@/lib/mds/policy/schema";

/** When a policy that is published now starts: at the time wished for, or as soon as providers have had their notice. */
export function soonestStart(now: number, wished?: number | null): number {
  return Math.max(wished ?? 0, now + NOTICE_MS);
}

/** Whether an end comes too early to leave any time after a start, which is never taken to lie in the past. */
export function endsBeforeStart(
  end: number | null | undefined,
  start: number | null | undefined,
  now: number,
): boolean {
  return (end ?? Infinity) <= Math.max(start ?? 0, now);
}
