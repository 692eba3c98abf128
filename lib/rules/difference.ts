import type { MultiPolygon } from "geojson";
import { geometryOf } from "@/lib/geometry/dissolve";
import { areaOf } from "@/lib/geometry/measure";
import type { Partition } from "@/lib/geometry/partition";
import { stretchesOf } from "@/lib/mds/policy/hours";
import type { Policy, Rule } from "@/lib/mds/policy/schema";
import { describeRule } from "@/lib/mds/policy/sentence";
import { FIXED_WORDS, type Words } from "@/lib/words/messages";
import { withinHours } from "./in-force";
import type { RuleSet } from "./matching";
import { appliedRules } from "./overrides";
import { areasOf, resultsByFace } from "./rule-map";

const WEEK = 7 * 86_400_000;
/** Rounding leaves specks along borders that did not move. */
const LEAST_SQUARE_METRES = 0.5;

/** A policy in force before a publication, after it, or both. */
export interface ComparedPolicy extends RuleSet, Pick<Policy, "policy_id" | "name" | "currency"> {
  role: "proposed" | "replaced" | "added" | "removed" | "kept";
}

/** A rule as it reads at a place, and the providers that it binds if not all. */
export interface RuleHere {
  sentence: string;
  providerIds?: string[];
}

/** All the ground on which the same rules stop and start to result. */
export interface ChangedGround {
  stops: RuleHere[];
  starts: RuleHere[];
  /** Square metres. */
  area: number;
  geometry: MultiPolygon;
}

export interface Override {
  policyId: string;
  name: string;
  /** Which of the two allows less: the proposed policy, or this other one. */
  winner: "proposed" | "other";
  /** The version that is replaced did the same on this ground. */
  isOld: boolean;
  area: number;
}

export interface GroundDifference {
  /** Largest first. */
  changes: ChangedGround[];
  overrides: Override[];
}

type Relation = Omit<Override, "area" | "isOld">;

/** A `weekTime` in each part of the week in which other rules are open. */
function clocksOf(here: RuleSet[]): number[] {
  const rules = here.flatMap((policy) => policy.rules);
  const edges = new Set([0, ...rules.flatMap((rule) => stretchesOf(rule).flat())].map((edge) => edge % WEEK));
  const openAt = (clock: number): string =>
    String(withinHours(here, clock).flatMap((policy) => policy.rules.map((rule) => rules.indexOf(rule))));
  return [...new Map([...edges].map((clock) => [openAt(clock), clock])).values()];
}

function ruleHere(
  { currency, provider_ids, mode_id = "micromobility" }: ComparedPolicy,
  rule: Rule,
  words: Words,
): RuleHere {
  const sentence = describeRule(rule, { zoneName: () => "", currency, words }, "here");
  return {
    sentence: mode_id === "micromobility" ? sentence : `For ${mode_id.replaceAll("-", " ")}: ${sentence}`,
    providerIds: provider_ids?.toSorted(),
  };
}

/** The rules that result at a place at some hour, and how one of its policies stands to the others. Each is keyed by its content. */
function resultOf(
  here: ComparedPolicy[],
  words: Words,
): { rules: Map<string, RuleHere>; relations: Map<string, Relation> } {
  const [rules, relations] = [new Map<string, RuleHere>(), new Map<string, Relation>()];
  const isOwn = ({ role }: ComparedPolicy): boolean => role === "proposed" || role === "replaced";
  for (const clock of clocksOf(here)) {
    for (const { policy, rule, overriddenBy, isOverridden } of appliedRules(withinHours(here, clock))) {
      const result = ruleHere(policy, rule, words);
      if (!isOverridden) rules.set(JSON.stringify(result), result);
      for (const stricter of overriddenBy.filter((other) => isOwn(other) !== isOwn(policy))) {
        const { policy_id: policyId, name } = isOwn(policy) ? stricter : policy;
        const winner = isOwn(policy) ? "other" : "proposed";
        relations.set(`${winner} ${policyId}`, { policyId, name, winner });
      }
    }
  }
  return { rules, relations };
}

function without<Value>(some: Map<string, Value>, others: Map<string, Value>): Value[] {
  return [...some.keys()]
    .filter((key) => !others.has(key))
    .sort()
    .map((key) => some.get(key) as Value);
}

function compareAt(
  here: ComparedPolicy[],
  words: Words,
): {
  change?: Pick<ChangedGround, "stops" | "starts">;
  overrides?: Omit<Override, "area">[];
} {
  if (here.every(({ role }) => role === "kept")) return {};
  const before = resultOf(
    here.filter(({ role }) => role !== "proposed" && role !== "added"),
    words,
  );
  const after = resultOf(
    here.filter(({ role }) => role !== "replaced" && role !== "removed"),
    words,
  );
  const [stops, starts] = [without(before.rules, after.rules), without(after.rules, before.rules)];
  const overrides = [...after.relations].map(([key, relation]) => ({ ...relation, isOld: before.relations.has(key) }));
  return {
    change: stops.length + starts.length > 0 ? { stops, starts } : undefined,
    overrides: overrides.length > 0 ? overrides : undefined,
  };
}

/** Where a publication changes the rule that results, at any hour. `partition` is of all these policies' zones. */
export function groundDifference(
  partition: Partition,
  policies: ComparedPolicy[],
  words = FIXED_WORDS,
): GroundDifference {
  const faces = resultsByFace(partition, policies, (here) => compareAt(here, words));
  const measured = <Result>(
    results: (Result | undefined)[],
  ): { result: Result; geometry: MultiPolygon; area: number }[] =>
    areasOf(partition, results).map(({ result, polygons }) => {
      const geometry = geometryOf(partition, polygons);
      return { result, geometry, area: areaOf(geometry) };
    });
  const largestFirst = <Item extends { area: number }>(items: Item[]): Item[] =>
    items.filter(({ area }) => area >= LEAST_SQUARE_METRES).sort((one, other) => other.area - one.area);

  const changes = measured(faces.map(({ change }) => change)).map(({ result, ...ground }) => ({
    ...result,
    ...ground,
  }));
  const overrides = new Map<string, Override>();
  for (const { result, area } of measured(faces.map((face) => face.overrides))) {
    for (const override of result) {
      const key = JSON.stringify(override);
      overrides.set(key, { ...override, area: area + (overrides.get(key)?.area ?? 0) });
    }
  }
  return { changes: largestFirst(changes), overrides: largestFirst([...overrides.values()]) };
}
