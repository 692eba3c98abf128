import type { Finding } from "@/lib/geometry/types";
import { idsOf } from "@/lib/group-by";
import { isEnding } from "@/lib/mds/policy/ending";
import { geographiesOf, geographiesOfPolicies, type Policy } from "@/lib/mds/policy/schema";
import { writtenOf } from "@/lib/timeline/written";
import { originalId, relativesOf, type ZoneGraph } from "@/lib/timeline/zone-graph";
import { byName } from "@/lib/words/text";
import { type PublishedPolicy, wireOf } from "./catalog";
import { checkRules } from "./check-rules";
import type { Overlap } from "./overlaps";
import type { FindZone } from "./zones";

export interface NamedZone {
  id: string;
  name: string;
}

/** How a policy differs from what it replaces. */
export interface VersionDifference {
  /** The first, where it replaces several. */
  previous: Policy;
  zones: Record<"added" | "removed" | "redrawn", NamedZone[]> & { before: number; after: number };
  /** What the named dates of each were called, where it had any. */
  namedDates: { before?: string; after?: string };
  /** The messages of the warnings that it already had. */
  oldWarnings: string[];
}

interface Ground {
  zones: ZoneGraph;
  findZone: FindZone;
  overlaps: Overlap[];
}

function compareZones(before: string[], after: string[], graph: ZoneGraph): VersionDifference["zones"] {
  const originalOf = (id: string): string => originalId(graph.get(id) ?? { id });
  const onlyIn = (some: string[], others: string[]): NamedZone[] => {
    const known = new Set(others.map(originalOf));
    return some
      .filter((id) => !known.has(originalOf(id)))
      .map((id) => ({ id, name: graph.get(id)?.name ?? "An unknown zone" }))
      .sort(byName);
  };
  const gained = onlyIn(after, before);
  const lost = onlyIn(before, after);
  const relatives = (zones: NamedZone[]): Set<string> => relativesOf(graph, idsOf(zones));
  const ofGained = relatives(gained);
  const ofLost = relatives(lost);
  return {
    before: before.length,
    after: after.length,
    added: gained.filter(({ id }) => !ofLost.has(id)),
    removed: lost.filter(({ id }) => !ofGained.has(id)),
    redrawn: gained.filter(({ id }) => ofLost.has(id)),
  };
}

/** Undefined for a policy that replaces no rule. */
export function compareVersions(
  policy: Policy,
  findings: Finding[],
  predecessors: PublishedPolicy[],
  { zones, findZone, overlaps }: Ground,
  datesName?: string,
): VersionDifference | undefined {
  const replaced = predecessors.filter((other) => !isEnding(other));
  const [previous] = replaced;
  if (!previous || isEnding(policy)) return undefined;
  const earlier = replaced.flatMap(({ rules, mode_id }) => checkRules(rules, findZone, overlaps, mode_id));
  const messages = new Set(earlier.map(({ message }) => message));
  return {
    previous: wireOf(previous),
    zones: compareZones(geographiesOfPolicies(replaced), geographiesOf(policy.rules), zones),
    namedDates: { before: writtenOf(previous)?.dates?.name, after: datesName },
    oldWarnings: findings.map(({ message }) => message).filter((message) => messages.has(message)),
  };
}
