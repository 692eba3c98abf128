import { coversState, effectOf, isBan } from "@/lib/mds/policy/effect";
import type { Rule } from "@/lib/mds/policy/schema";
import { PARKED_STATES, type State } from "@/lib/mds/policy/vocabulary";
import { bansParking } from "@/lib/rules/bays";

/** What a rule asks of a provider's parked vehicles, other than to keep out. */
export type Limit = { kind: "count" | "share"; least?: number; most?: number } | { kind: "time"; milliseconds: number };

const MILLISECONDS: Record<string, number> = { seconds: 1000, minutes: 60_000, hours: 3_600_000, days: 86_400_000 };

/** GBFS gives a vehicle's state, and not the event that led to it. */
export function speaksOf(rule: Rule, state: State): boolean {
  return coversState(rule, state, "unspecified");
}

/** False for a rule that is only about trips, or about such events as a provider's drop-offs. */
export function isSeenInGbfs(rule: Rule): boolean {
  return PARKED_STATES.some((state) => speaksOf(rule, state));
}

export function limitOf(rule: Rule): Limit | undefined {
  const { fleet_share: share, minimum = 0, maximum } = rule;
  if (share) return { kind: "share", [share.bound === "minimum" ? "least" : "most"]: share.percent };
  // A ban that leaves parking free, such as one on broken vehicles alone, is a cap of none.
  if (isBan(rule)) return !bansParking(rule) && isSeenInGbfs(rule) ? { kind: "count", most: 0 } : undefined;
  const effect = effectOf(rule);
  if (effect === "parking-limit" && maximum !== undefined)
    return { kind: "time", milliseconds: maximum * (MILLISECONDS[rule.rule_units ?? ""] ?? 1000) };
  if (effect !== "fleet-size") return undefined;
  const least = rule.inclusive_minimum === false ? minimum + 1 : minimum;
  const most = maximum !== undefined && rule.inclusive_maximum === false ? maximum - 1 : maximum;
  return { kind: "count", least: least || undefined, most };
}
