import type { Policy } from "@/lib/mds/policy/schema";
import type { Register, Registered } from "./register";

/** The published policies that this one replaces, those that they replace, and so on. */
export function ancestorsOf(register: Register, policy: Pick<Policy, "prev_policies">): Registered[] {
  // A set, because adopted policies may replace each other in a ring.
  const ids = new Set(policy.prev_policies);
  for (const id of ids) for (const earlier of register.get(id)?.prev_policies ?? []) ids.add(earlier);
  return [...ids].flatMap((id) => register.get(id) ?? []);
}

/**
 * A policy that is reissued while its successor is scheduled gets a stand-in, which ends when that successor starts.
 * Whatever brings the successor forward must replace the stand-in too, or both would bind.
 */
export function withStandIns(register: Register, policy: Policy): Policy {
  const ancestors = ancestorsOf(register, policy);
  const overtaken = ancestors.map(({ start_date }) => start_date).filter((start) => start > policy.start_date);
  if (overtaken.length === 0) return policy;
  const standIns = [...register.values()].filter(
    (other) =>
      overtaken.includes(other.period.end) &&
      other.record.successorIds.length === 0 &&
      !ancestors.includes(other) &&
      ancestorsOf(register, other).some((earlier) => ancestors.includes(earlier)),
  );
  return { ...policy, prev_policies: [...(policy.prev_policies ?? []), ...standIns.map(({ policy_id }) => policy_id)] };
}
