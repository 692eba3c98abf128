import { type ArcPolygons, dissolve } from "@/lib/geometry/dissolve";
import type { Partition } from "@/lib/geometry/partition";
import { addTo } from "@/lib/group-by";
import { type Rule, ruleIndexesByZone } from "@/lib/mds/policy/schema";
import type { RuleSet } from "./matching";

// The partition knows zones and no rules, so one cut serves every hour, vehicle and view. To compare two sets of
// policies, cut along the zones of both, take `resultsByFace` of each, and give `areasOf` the pairs that differ.

/** All the ground that has one result. No two areas of a map overlap. */
export interface RuleArea<Result> {
  result: Result;
  polygons: ArcPolygons;
}

/**
 * Asks `resultOf` about the policies at each face, as `policiesAt` would give them for any spot in it. Faces that the
 * same rules reach are asked about once, and share the answer.
 */
export function resultsByFace<Policy extends RuleSet, Result>(
  { faces }: Partition,
  policies: Policy[],
  resultOf: (here: Policy[]) => Result,
): Result[] {
  const rules = policies.flatMap((policy) => policy.rules.map((rule) => ({ policy, rule })));
  const rulesOfZone = ruleIndexesByZone(rules.map(({ rule }) => rule));
  const policiesWith = (numbers: number[]): Policy[] => {
    const found = new Map<Policy, Rule[]>();
    for (const { policy, rule } of numbers.flatMap((number) => rules[number] ?? [])) {
      addTo(found, policy, rule);
    }
    return [...found].map(([policy, kept]) => ({ ...policy, rules: kept }));
  };
  const known = new Map<string, Result>();
  return faces.map((zoneIds) => {
    const numbers = [...new Set(zoneIds.flatMap((id) => rulesOfZone.get(id) ?? []))].sort((a, b) => a - b);
    const key = numbers.join();
    if (!known.has(key)) known.set(key, resultOf(policiesWith(numbers)));
    return known.get(key) as Result;
  });
}

/** Joins the faces whose results are equal as JSON. Those with none are left out. */
export function areasOf<Result>(partition: Partition, results: (Result | undefined)[]): RuleArea<Result>[] {
  const firstOfKind = new Map<string, Result>();
  const shared = new Map<Result | undefined, Result | undefined>();
  for (const result of new Set(results)) {
    if (result === undefined) continue;
    const text = JSON.stringify(result);
    if (!firstOfKind.has(text)) firstOfKind.set(text, result);
    shared.set(result, firstOfKind.get(text));
  }
  const labels = results.map((result) => shared.get(result));
  return [...dissolve(partition, labels)].map(([result, polygons]) => ({ result, polygons }));
}
