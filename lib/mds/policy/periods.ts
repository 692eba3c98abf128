import { addTo } from "@/lib/group-by";
import type { Policy } from "./schema";

export type Dated = Pick<Policy, "policy_id" | "start_date" | "end_date" | "prev_policies">;

/** When a published policy binds. Every interval is closed at the start and open at the end; Infinity is never. */
export interface Period {
  start: number;
  /** When a successor takes over. At or before `start`, the policy never takes effect. */
  takeover: number;
  /** When it stops binding: the earlier of its own end and the takeover. */
  end: number;
  /**
   * When a provider stops enforcing it: at its own end, or the start of a policy that names it directly.
   * This is later than `end` only where a successor overtook a planned one without naming what that replaced.
   */
  wireEnd: number;
  /** The end of the span by which date ranges select it. */
  listedUntil: number;
}

export type Timed<Item> = Item & { period: Period };

/** Works out every policy's period from the whole published record. The result is in order of start. */
export function withPeriods<Item extends Dated>(policies: Item[]): Timed<Item>[] {
  const timed = policies.map((policy) => {
    const end = policy.end_date ?? Infinity;
    return { ...policy, period: { start: policy.start_date, takeover: Infinity, end, wireEnd: end, listedUntil: end } };
  });
  const byId = new Map(timed.map((policy) => [policy.policy_id, policy]));
  const predecessorsOf = (policy: Item): Timed<Item>[] =>
    (policy.prev_policies ?? []).flatMap((id) => (id === policy.policy_id ? [] : (byId.get(id) ?? [])));
  const successors = new Map<Timed<Item>, Timed<Item>[]>();
  for (const policy of timed) {
    for (const earlier of predecessorsOf(policy)) {
      addTo(successors, earlier, policy);
      earlier.period.wireEnd = Math.min(earlier.period.wireEnd, policy.start_date);
    }
  }
  // Dates only ever move earlier, so this ends even where adopted policies replace each other in a ring.
  const pending = [...successors.keys()];
  for (let policy = pending.pop(); policy; policy = pending.pop()) {
    const { period } = policy;
    const next = (successors.get(policy) ?? []).map((successor) => successor.period);
    // A successor that is replaced before it starts hands its own takeover on.
    const takeover = Math.min(...next.map((later) => Math.min(later.start, later.takeover)));
    // Listed without a successor that says it was replaced, a policy would seem to be back in force.
    const successorsListedUntil = Math.min(...next.map((later) => later.listedUntil));
    const listedUntil = Math.min(policy.end_date ?? Infinity, Math.max(takeover, successorsListedUntil));
    if (takeover === period.takeover && listedUntil === period.listedUntil) continue;
    Object.assign(period, { takeover, listedUntil, end: Math.min(period.end, takeover) });
    pending.push(...predecessorsOf(policy));
  }
  return timed.sort((one, other) => one.start_date - other.start_date);
}

export function isInForce(period: Pick<Period, "start" | "end">, at: number): boolean {
  return period.start <= at && at < period.end;
}

/** Which policies a list holds. */
export interface Listing {
  /** The start of the date range; now, if absent. */
  from: number | undefined;
  /** The latest start that lies within the range. */
  startsBy: number;
  /** Hides what has ended or been taken over. */
  activeOnly?: boolean;
  /** Hides what has been taken over, as every version before 2.0 does. */
  hideReplaced?: boolean;
  /**
   * Hides what was taken over this many milliseconds ago. No successor is taken over before the policy that it names,
   * so this never hides the successor of one that is listed.
   */
  keepReplacedFor?: number;
}

/** The range that `start_date` and `end_date` ask for. One of no length asks about that instant. */
export function dateRange(start: number | undefined, end: number | undefined, now: number): Listing {
  const from = start ?? now;
  if (end === undefined || end === from) return { from: start, startsBy: end ?? Infinity };
  return { from: start, startsBy: end > from ? end - 1 : -Infinity };
}

/** When the clock takes a policy off this list. -Infinity if it is never on it. */
export function leavesListAt(period: Period, listing: Listing): number {
  const { from, startsBy, activeOnly, hideReplaced, keepReplacedFor = Infinity } = listing;
  if (period.start > startsBy || (from !== undefined && period.listedUntil <= from)) return -Infinity;
  return Math.min(
    from === undefined ? period.listedUntil : Infinity,
    activeOnly ? period.end : Infinity,
    period.takeover + (hideReplaced ? 0 : keepReplacedFor),
  );
}

/** The latest end, if every one of the policies has an end. */
export function lastEnd(policies: Pick<Policy, "end_date">[]): number | undefined {
  const latest = policies.reduce((end, policy) => Math.max(end, policy.end_date ?? Infinity), -Infinity);
  return Number.isFinite(latest) ? latest : undefined;
}
