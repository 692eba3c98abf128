import type { GeometryCollection, Topology } from "topojson-specification";
import { faceSizes, type Partition } from "@/lib/geometry/partition";
import { topologyOf } from "@/lib/geometry/topology";
import { effectOf, isBan } from "@/lib/mds/policy/effect";
import { geographiesOf, geographiesOfPolicies, type Rule } from "@/lib/mds/policy/schema";
import { bayRulesAmong, type HiredVehicle, hiredVehiclesThat } from "./bays";
import { withinHours } from "./in-force";
import type { RuleSet } from "./matching";
import { areasOf, resultsByFace } from "./rule-map";
import { isMicromobility, type Outcome, summaryOf } from "./summary";

/** Zones in which the same outcomes result, on all their ground or on the largest share of it. */
interface ZoneOutcomes {
  outcomes: Outcome[];
  isMixed: boolean;
  /** Where a rule makes them bays, or only limits the time in them: who may park there, by all policies together. */
  parking?: { isBay: boolean; openTo: HiredVehicle[] };
  /** A ban names them for the ground around an operating area or some bays. */
  isAroundOthers?: true;
  ids: string[];
}

/** The rule map as people see it. */
export interface OutcomeMap {
  topology: Topology<{ areas: GeometryCollection<{ outcomes: Outcome[] }> }>;
  zones: ZoneOutcomes[];
}

/** Less than this share of a zone is a mismatch of borders, and no second rule. */
const LEAST_SHARE = 0.005;

/** For each zone, the result that holds on the largest share of its ground. */
function chiefResults<Result>(
  partition: Partition,
  sizes: number[],
  results: Result[],
): Map<string, { result: Result; isMixed: boolean }> {
  const shares = new Map<string, Map<string, { result: Result; size: number }>>();
  for (const [face, size] of sizes.entries()) {
    const result = results[face] as Result;
    const key = JSON.stringify(result);
    for (const id of partition.faces[face] ?? []) {
      const own = shares.get(id) ?? new Map();
      shares.set(id, own.set(key, { result, size: (own.get(key)?.size ?? 0) + size }));
    }
  }
  return new Map(
    [...shares].map(([id, own]) => {
      const all = [...own.values()];
      const { result, size } = all.reduce((one, other) => (other.size > one.size ? other : one));
      return [id, { result, isMixed: size < (1 - LEAST_SHARE) * all.reduce((total, each) => total + each.size, 0) }];
    }),
  );
}

/** The zones that some of these policies' rules name. */
function zonesNamed(policies: RuleSet[], chosen: (rules: Rule[]) => Rule[]): Set<string> {
  return new Set(geographiesOf(policies.filter(isMicromobility).flatMap(({ rules }) => chosen(rules))));
}

const timeLimitsAmong = (rules: Rule[]): Rule[] => rules.filter((rule) => effectOf(rule) === "parking-limit");

/** The bans that an earlier rule lifts somewhere. */
const bansAroundAmong = (rules: Rule[]): Rule[] =>
  rules.filter((rule, index) => isBan(rule) && rules.slice(0, index).some((other) => effectOf(other) === "allowed"));

function outcomesOfZones(
  partition: Partition,
  policies: RuleSet[],
  clock: number,
  outcomesByFace: (Outcome[] | undefined)[],
): ZoneOutcomes[] {
  const sizes = faceSizes(partition);
  const outcomes = chiefResults(partition, sizes, outcomesByFace);
  const parkersByFace = resultsByFace(partition, policies.filter(isMicromobility), (here) =>
    hiredVehiclesThat(true, withinHours(here, clock)),
  );
  const parkers = chiefResults(partition, sizes, parkersByFace);
  const bayIds = zonesNamed(policies, bayRulesAmong);
  const limitedIds = zonesNamed(policies, timeLimitsAmong);
  const aroundIds = zonesNamed(policies, bansAroundAmong);
  const namedIds = new Set(geographiesOfPolicies(policies));

  const groups = new Map<string, ZoneOutcomes>();
  for (const [id, { result = [], isMixed }] of [...outcomes].sort(([one], [other]) => (one < other ? -1 : 1))) {
    if (!namedIds.has(id)) continue;
    const isBay = bayIds.has(id);
    const facts = {
      outcomes: result,
      isMixed,
      ...((isBay || limitedIds.has(id)) && { parking: { isBay, openTo: parkers.get(id)?.result ?? [] } }),
      ...(aroundIds.has(id) && { isAroundOthers: true as const }),
    };
    const key = JSON.stringify(facts);
    const group = groups.get(key) ?? { ...facts, ids: [] };
    groups.set(key, group);
    group.ids.push(id);
  }
  return [...groups.values()];
}

/**
 * `policies` are those in force, with all their rules; `partition` is of their zones; `clock` is a `weekTime`. With
 * `groundIds`, which the partition is of too, the areas keep within those zones.
 */
export function outcomeMap(partition: Partition, policies: RuleSet[], clock: number, groundIds?: string[]): OutcomeMap {
  const results = resultsByFace(partition, policies, (here): Outcome[] | undefined => {
    if (here.length === 0) return undefined;
    const { outcomes } = summaryOf(withinHours(here, clock));
    return outcomes.length > 0 ? outcomes : ["other-hours"];
  });
  const ground = groundIds && new Set(groundIds);
  const isShown = (face: number): boolean => !ground || (partition.faces[face] ?? []).some((id) => ground.has(id));
  const shown = results.map((result, face) => (isShown(face) ? result : undefined));
  const areas = areasOf(partition, shown).map(({ result, polygons }) => ({
    polygons,
    properties: { outcomes: result },
  }));
  return { topology: topologyOf(partition, areas), zones: outcomesOfZones(partition, policies, clock, results) };
}
