import type { MultiPolygon } from "geojson";
import { WEEK } from "@/lib/clock";
import { geometryOf } from "@/lib/geometry/dissolve";
import { areaOf } from "@/lib/geometry/measure";
import type { Partition } from "@/lib/geometry/partition";
import { stretchesOf } from "@/lib/mds/policy/hours";
import { geographiesOfPolicies, type Policy, type Rule } from "@/lib/mds/policy/schema";
import { describeRule } from "@/lib/mds/policy/sentence";
import type { Words } from "@/lib/words/messages";
import { withinHours } from "./in-force";
import type { RuleSet } from "./matching";
import { type OutcomeMap, outcomeMap } from "./outcome-map";
import { appliedRules } from "./overrides";
import { areasOf, resultsByFace } from "./rule-map";

/** Rounding leaves specks along borders that did not move. */
const LEAST_SQUARE_METRES = 0.5;

/**
 * A policy in force without a decision, with it, or both. A draft is "proposed", and what it takes over from is
 * "replaced". Whatever else the decision starts or stops is "added" or "removed".
 */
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

/** The same beside the two rule maps. A map is null where no policy is in force. */
export interface ComparedRules extends GroundDifference {
  before: OutcomeMap | null;
  after: OutcomeMap | null;
}

const bindsBefore = ({ role }: ComparedPolicy): boolean => role !== "proposed" && role !== "added";
const bindsAfter = ({ role }: ComparedPolicy): boolean => role !== "replaced" && role !== "removed";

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

/** The rules that result at a place at some hour, and how the drafts stand to the others. Each is keyed by its content. */
function resultOf(
  here: ComparedPolicy[],
  words: Words,
): { rules: Map<string, RuleHere>; relations: Map<string, Relation> } {
  const rules = new Map<string, RuleHere>();
  const relations = new Map<string, Relation>();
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
  const before = resultOf(here.filter(bindsBefore), words);
  const after = resultOf(here.filter(bindsAfter), words);
  const stops = without(before.rules, after.rules);
  const starts = without(after.rules, before.rules);
  const overrides = [...after.relations].map(([key, relation]) => ({ ...relation, isOld: before.relations.has(key) }));
  return {
    change: stops.length + starts.length > 0 ? { stops, starts } : undefined,
    overrides: overrides.length > 0 ? overrides : undefined,
  };
}

/** Where a decision changes the rule that results, at any hour. */
function groundDifference(partition: Partition, policies: ComparedPolicy[], words: Words): GroundDifference {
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

/** `partition` is of all these policies' zones. `clock` is the `weekTime` that the maps are drawn at. */
export function compareRules(
  partition: Partition,
  policies: ComparedPolicy[],
  clock: number,
  words: Words,
): ComparedRules {
  function mapOf(some: ComparedPolicy[]): OutcomeMap | null {
    if (some.length === 0) return null;
    const { topology, zones } = outcomeMap(partition, some, clock);
    // The cut also runs along the other side's zones, which are not on this map.
    const named = new Set(geographiesOfPolicies(some));
    return { topology, zones: zones.map((group) => ({ ...group, ids: group.ids.filter((id) => named.has(id)) })) };
  }
  return {
    ...groundDifference(partition, policies, words),
    before: mapOf(policies.filter(bindsBefore)),
    after: mapOf(policies.filter(bindsAfter)),
  };
}
