import { geographiesOf } from "@/lib/mds/policy/schema";
import { countChanges } from "@/lib/words/count-changes";
import type { Words } from "@/lib/words/messages";
import type { RuleSpan } from "./spans";
import { writtenOf } from "./written";
import { type DatedZone, originalId, relativesOf, type ZoneGraph, zonesById } from "./zone-graph";

/** A time for which a plan changes a rule's zones in one way. */
export interface GroundChange {
  words: string;
  start: number;
  end: number;
}

/** The zones that some ids stand for, without the copies that only repeat them on other dates. */
function originalsOf(ids: string[], zones: ZoneGraph): Set<DatedZone> {
  return new Set(zonesById(zones, zonesById(zones, ids).map(originalId)));
}

/** "12 bays added, 3 moved, 2 removed". A new version on the same ground, as with another capacity, is "changed". */
export function zoneChangeWords(
  beforeIds: string[],
  afterIds: string[],
  zones: ZoneGraph,
  noun: string,
  words?: Words,
): string {
  const before = originalsOf(beforeIds, zones);
  const after = originalsOf(afterIds, zones);
  const lost = new Set([...before].filter((zone) => !after.has(zone)));
  const replaced = new Set<DatedZone>();
  const counts = { added: 0, moved: 0, changed: 0 };
  for (const zone of after) {
    if (before.has(zone)) continue;
    const earlier = zonesById(zones, [...relativesOf(zones, [zone.id])]).filter((other) => lost.has(other));
    for (const other of earlier) replaced.add(other);
    const staysPut = earlier.some(({ area, bounds }) => area === zone.area && String(bounds) === String(zone.bounds));
    counts[earlier.length === 0 ? "added" : staysPut ? "changed" : "moved"] += 1;
  }
  return countChanges({ ...counts, removed: lost.size - replaced.size }, noun, words);
}

/** The same for the zones that a rule on sets names. They are bays if the rule or its sets are called so. */
export function groundWords(before: RuleSpan[], after: RuleSpan[], zones: ZoneGraph, words?: Words): string {
  const groundOf = (spans: RuleSpan[]): string[] => spans.flatMap(({ policy }) => geographiesOf(policy.rules));
  const written = after[0] && writtenOf(after[0].policy);
  const isOfBays = [after[0]?.policy, ...(written?.sets ?? [])].some((named) => /\bbays?\b/i.test(named?.name ?? ""));
  // A zone that is named beside the sets, such as the ground around the bays, is no bay.
  const besides = relativesOf(zones, geographiesOf(written?.rules ?? []));
  const [beforeBesides, afterBesides] = [before, after].map((spans) => groundOf(spans).filter((id) => besides.has(id)));
  const changesOthers = zoneChangeWords(beforeBesides ?? [], afterBesides ?? [], zones, "zone") !== "";
  return zoneChangeWords(groundOf(before), groundOf(after), zones, isOfBays && !changesOthers ? "bay" : "zone", words);
}

/**
 * How a plan changes a rule's zones, over time. Empty if it changes when the rule applies too, or changes no zone.
 * A rule on many dates gets the same change on each, which is then told once.
 */
export function groundChanges(
  before: RuleSpan[],
  after: RuleSpan[],
  { now, zones, words: reader }: { now: number; zones: ZoneGraph; words?: Words },
): GroundChange[] {
  const edges = [...before, ...after].flatMap(({ start, end }) => [Math.max(start, now), end]);
  const times = [...new Set(edges)].sort((one, other) => one - other);
  const wordsByKeys = new Map<string, string>();
  const changes: GroundChange[] = [];
  for (const [index, start] of times.slice(0, -1).entries()) {
    const inForce = (spans: RuleSpan[]): RuleSpan[] => spans.filter((span) => span.start <= start && start < span.end);
    const old = inForce(before);
    const next = inForce(after);
    if (old.length === 0 && next.length === 0) continue;
    if (old.length === 0 || next.length === 0) return [];
    const keys = [...old, ...next].map(({ key }) => key.slice(key.indexOf(" "))).join();
    const words = wordsByKeys.get(keys) ?? groundWords(old, next, zones, reader);
    wordsByKeys.set(keys, words);
    const end = times[index + 1] as number;
    const last = changes.at(-1);
    if (last?.words === words) last.end = end;
    else changes.push({ words, start, end });
  }
  return changes.filter(({ words }) => words !== "");
}
