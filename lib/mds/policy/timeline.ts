import type { Policy } from "./schema";

export type Dated = Pick<Policy, "policy_id" | "start_date" | "end_date" | "prev_policies">;

/** When a published policy binds. Every interval is closed at the start and open at the end; Infinity is never. */
export interface Period {
  start: number;
  /** When a successor takes over. At or before `start`, the policy never takes effect. */
  takeover: number;
  /** When it stops binding: the earlier of its own end and the takeover. */
  end: number;
  /** The end of the span by which date ranges select it. */
  listedUntil: number;
}

export type Timed<Item> = Item & { period: Period };

/** Works out every policy's period from the whole published record. The result is in order of start. */
export function withPeriods<Item extends Dated>(policies: Item[]): Timed<Item>[] {
  const timed = policies.map((policy) => {
    const end = policy.end_date ?? Infinity;
    return { ...policy, period: { start: policy.start_date, takeover: Infinity, end, listedUntil: end } };
  });
  const byId = new Map(timed.map((policy) => [policy.policy_id, policy]));
  const predecessorsOf = (policy: Item): Timed<Item>[] =>
    (policy.prev_policies ?? []).flatMap((id) => (id === policy.policy_id ? [] : (byId.get(id) ?? [])));
  const successors = new Map<Timed<Item>, Timed<Item>[]>();
  for (const policy of timed) {
    for (const earlier of predecessorsOf(policy)) successors.set(earlier, [...(successors.get(earlier) ?? []), policy]);
  }
  // Dates only ever move earlier, so this ends even where adopted policies replace each other in a ring.
  const pending = [...successors.keys()];
  for (let policy = pending.pop(); policy; policy = pending.pop()) {
    const { period } = policy;
    const next = (successors.get(policy) ?? []).map((successor) => successor.period);
    // A successor that is replaced before it starts hands its own takeover on.
    const takeover = Math.min(...next.map((later) => Math.min(later.start, later.takeover)));
    // Listed without the successor that says it was replaced, a policy would seem to be back in force.
    const listedUntil = Math.min(period.listedUntil, Math.max(takeover, ...next.map((later) => later.listedUntil)));
    if (takeover === period.takeover && listedUntil === period.listedUntil) continue;
    Object.assign(period, { takeover, listedUntil, end: Math.min(period.end, takeover) });
    pending.push(...predecessorsOf(policy));
  }
  return timed.sort((one, other) => one.start_date - other.start_date);
}

export function isInForce(period: Period, at: number): boolean {
  return period.start <= at && at < period.end;
}

export interface PolicyQuery {
  /** Defaults to now. */
  start?: number;
  /** Defaults to open. */
  end?: number;
  /** Hides what has ended or been taken over. */
  activeOnly?: boolean;
  /** Hides what has been taken over, as every version before 2.0 does. */
  hideReplaced?: boolean;
}

export function isListed(period: Period, query: PolicyQuery, now: number): boolean {
  const { start = now, end = Infinity } = query;
  if (query.activeOnly && period.end <= now) return false;
  if (query.hideReplaced && period.takeover <= now) return false;
  // A range of no length asks about that instant.
  const startsInTime = end === start ? period.start <= end : period.start < end && start < end;
  return startsInTime && start < period.listedUntil;
}

/** Every instant at which the clock alone can take a policy off a list. */
export function listingDates(period: Period): number[] {
  return [period.end, period.takeover, period.listedUntil].filter(Number.isFinite);
}

/** The latest end, if every one of the policies has an end. */
export function lastEnd(policies: Pick<Policy, "end_date">[]): number | undefined {
  const latest = policies.reduce((end, policy) => Math.max(end, policy.end_date ?? Infinity), -Infinity);
  return Number.isFinite(latest) ? latest : undefined;
}
