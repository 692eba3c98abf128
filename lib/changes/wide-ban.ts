import { runJobOnce } from "@/lib/jobs/run-once";
import { shapeTexts } from "@/lib/lifecycle/geography-columns";
import { effectOf, isBan } from "@/lib/mds/policy/effect";
import { geographiesOf, type Rule } from "@/lib/mds/policy/schema";
import type { Caution } from "@/lib/timeline/cautions";
import type { RuleSpan } from "@/lib/timeline/spans";
import type { Plan } from "@/lib/timeline/wishes";
import { originalId, type ZoneGraph, zonesById } from "@/lib/timeline/zone-graph";
import type { Snapshot } from "./snapshot";

/** The share of the agency's area from which a ban is confirmed by typing. */
const WIDE = 0.5;

interface Ban {
  policyName: string;
  zoneIds: string[];
  /** The zones that the policy's earlier rules allow. */
  exceptIds: string[];
}

/** The bans whose zones add up to more than `least` square metres, by a key that is equal for equal ground. */
function largeBans(spans: RuleSpan[], zones: ZoneGraph, least: number): Map<string, Ban> {
  // A zone that the plan only repeats on other dates has no stored shape yet, but its original has.
  const idsOf = (rules: Rule[]): string[] => zonesById(zones, geographiesOf(rules)).map(originalId).sort();
  const bans = new Map<string, Ban>();
  for (const { policy } of spans) {
    for (const [index, rule] of policy.rules.entries()) {
      if (!isBan(rule)) continue;
      const exceptions = policy.rules.slice(0, index).filter((earlier) => !isBan(earlier));
      // Parking in bays alone is meant to cover the whole area.
      if (exceptions.length > 0 && effectOf(rule) === "no-parking") continue;
      if (zonesById(zones, rule.geographies).reduce((sum, { area }) => sum + area, 0) <= least) continue;
      const ban = { policyName: policy.name, zoneIds: idsOf([rule]), exceptIds: idsOf(exceptions) };
      bans.set(`${ban.zoneIds} ${ban.exceptIds}`, ban);
    }
  }
  return bans;
}

/**
 * The bans that newly cover more than half of the agency's area. Ground outside its boundary does not count.
 * `drafts` are the plan's draft zones, which may not be stored yet.
 */
export async function wideBans(
  { tx, boundaryOf }: Snapshot,
  { ruleChanges, zones }: Plan,
  drafts: { id: string; shape: string }[],
): Promise<Caution[]> {
  const messages = new Set<string>();
  for (const change of ruleChanges) {
    const boundary = boundaryOf(change.after[0]?.policy.record.jurisdictionKey ?? null);
    if (!boundary?.area) continue;
    const before = largeBans(change.before, zones, WIDE * boundary.area);
    const added = [...largeBans(change.after, zones, WIDE * boundary.area)].filter(([key]) => !before.has(key));
    if (added.length === 0) continue;

    const bans = [...before.values(), ...added.map(([, ban]) => ban)];
    const ids = new Set([boundary.id, ...bans.flatMap(({ zoneIds, exceptIds }) => [...zoneIds, ...exceptIds])]);
    const shapes = await shapeTexts(tx, [...ids]);
    for (const { id, shape } of drafts) if (!shapes.has(id) && ids.has(id)) shapes.set(id, shape);
    const shares = await runJobOnce("banned-share", { bans, boundaryId: boundary.id, shapes });
    const first = shares.findIndex((share) => share > WIDE);
    if (first < before.size) continue;
    const percent = Math.round(100 * (shares[first] as number));
    messages.add(`“${bans[first]?.policyName}” is a ban on about ${percent}% of the agency's area.`);
  }
  return [...messages].map((message) => ({ code: "wide-ban", message }));
}
