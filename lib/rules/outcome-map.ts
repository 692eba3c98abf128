import type { GeometryCollection, Topology } from "topojson-specification";
import { faceSizes, type Partition } from "@/lib/geometry/partition";
import { topologyOf } from "@/lib/geometry/topology";
import { withinHours } from "./in-force";
import type { RuleSet } from "./matching";
import { areasOf, resultsByFace } from "./rule-map";
import { type Outcome, summaryOf } from "./summary";

/** Zones in which the same outcomes result, on all their ground or on the largest share of it. */
interface ZoneOutcomes {
  outcomes: Outcome[];
  isMixed: boolean;
  ids: string[];
}

/** The rule map as people see it. */
export interface OutcomeMap {
  topology: Topology<{ areas: GeometryCollection<{ outcomes: Outcome[] }> }>;
  zones: ZoneOutcomes[];
}

/** Less than this share of a zone is a mismatch of borders, and no second rule. */
const LEAST_SHARE = 0.005;

function outcomesOfZones(partition: Partition, results: (Outcome[] | undefined)[]): ZoneOutcomes[] {
  const sizes = new Map<string, Map<string, number>>();
  for (const [face, size] of faceSizes(partition).entries()) {
    const key = String(results[face]);
    for (const id of partition.faces[face] ?? []) {
      const byOutcomes = sizes.get(id) ?? new Map<string, number>();
      sizes.set(id, byOutcomes.set(key, (byOutcomes.get(key) ?? 0) + size));
    }
  }
  const groups = new Map<string, ZoneOutcomes>();
  for (const id of [...sizes.keys()].sort()) {
    const shares = [...(sizes.get(id) ?? [])];
    const [key, largest] = shares.reduce((one, other) => (other[1] > one[1] ? other : one));
    const isMixed = largest < (1 - LEAST_SHARE) * shares.reduce((total, [, size]) => total + size, 0);
    const group = groups.get(key + isMixed) ?? { outcomes: key.split(",") as Outcome[], isMixed, ids: [] };
    groups.set(key + isMixed, group);
    group.ids.push(id);
  }
  return [...groups.values()];
}

/** `policies` are those in force, with all their rules; `partition` is of their zones; `clock` is a `weekTime`. */
export function outcomeMap(partition: Partition, policies: RuleSet[], clock: number): OutcomeMap {
  const results = resultsByFace(partition, policies, (here): Outcome[] | undefined => {
    if (here.length === 0) return undefined;
    const { outcomes } = summaryOf(withinHours(here, clock));
    return outcomes.length > 0 ? outcomes : ["other-hours"];
  });
  const areas = areasOf(partition, results).map(({ result, polygons }) => ({
    polygons,
    properties: { outcomes: result },
  }));
  return { topology: topologyOf(partition, areas), zones: outcomesOfZones(partition, results) };
}
