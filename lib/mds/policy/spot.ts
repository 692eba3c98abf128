import { verdictsOf } from "@/lib/mds/gbfs/verdict";
import { coversParking, effectOf } from "./effect";
import type { Policy } from "./schema";

/** `partly` is a ban on some vehicles or some providers only. */
export type Leave = "banned" | "partly" | "limited" | "free";

type Here = Pick<Policy, "rules" | "provider_ids" | "mode_id">;

/** Whether a shared bike or scooter may be parked and ridden, given each policy's rules in force at a spot, in order. */
export function leaveAtSpot(policies: Here[]): { parking: Leave; riding: Leave } {
  const binding = policies.filter(({ mode_id }) => mode_id === "micromobility");
  const rules = binding.flatMap((policy) => policy.rules);
  const verdicts = binding.map((policy) => ({ forAll: !policy.provider_ids, byType: verdictsOf(policy.rules) }));
  const leave = (deed: "ride_end_allowed" | "ride_through_allowed", isLimited: boolean): Leave => {
    const isBannedForAll = (type: number): boolean =>
      verdicts.some(({ forAll, byType }) => forAll && !byType[type]?.[deed]);
    if (verdicts[0]?.byType.every((_, type) => isBannedForAll(type))) return "banned";
    if (verdicts.some(({ byType }) => byType.some((verdict) => !verdict[deed]))) return "partly";
    return isLimited ? "limited" : "free";
  };
  return {
    parking: leave(
      "ride_end_allowed",
      rules.some((rule) => effectOf(rule) === "parking-limit" && coversParking(rule)),
    ),
    riding: leave(
      "ride_through_allowed",
      rules.some((rule) => effectOf(rule) === "slow"),
    ),
  };
}
