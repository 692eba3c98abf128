import { idsOf } from "@/lib/group-by";
import { badField, Refusal } from "@/lib/refusal";
import type { Swaps, ZoneChanges } from "./zone-changes";
import {
  CANCELLED_LIFE_MS,
  type DatedZone,
  isReplaced,
  latestCopy,
  nextVersions,
  plannedRetirement,
  previousVersions,
  takesEffect,
  versionOf,
  type ZoneGraph,
  type ZoneRun,
} from "./zone-graph";

// Cancelling, moving and retiring published zones. Each function refuses before it changes anything.

export interface ZoneMove {
  id: string;
  start: number;
  /** Infinity for no retirement. If it is not given, the retirement stays. */
  end?: number;
}

export function requireZone(graph: ZoneGraph, id: string): DatedZone {
  const zone = graph.get(id);
  if (!zone) throw new Refusal("not_found", `No published geography has the id ${id}.`);
  return zone;
}

/** The version that a record stands for, which must take effect at some time. */
export function requireVersion(graph: ZoneGraph, id: string): ZoneRun {
  const version = versionOf(graph, requireZone(graph, id));
  const { first } = version;
  if (!takesEffect(first)) throw new Refusal("conflict", `“${first.name}” was cancelled or replaced already.`);
  return version;
}

/** A version's first record, and those of the other parts if it is a part of a split. */
function withOtherParts(graph: ZoneGraph, first: DatedZone): DatedZone[] {
  const parts = previousVersions(graph, first).flatMap((earlier) => nextVersions(graph, earlier));
  return [...new Set([first, ...parts])];
}

/** Equal for the parts of one split. */
export function splitKey(graph: ZoneGraph, id: string): string {
  const named = graph.get(id);
  const parts = named ? idsOf(withOtherParts(graph, versionOf(graph, named).first)) : [id];
  return parts.sort()[0] ?? id;
}

/** A version that has not started, with the other parts if it is a part of a split. */
function requireScheduled(graph: ZoneGraph, id: string, now: number): ZoneRun[] {
  const { first } = requireVersion(graph, id);
  const named = requireZone(graph, id);
  const onlyContinues = takesEffect(named) && named.start > now && first.start <= now;
  if (onlyContinues) {
    const problem = "only continues the version in force, with the same shape and words";
    throw new Refusal("conflict", `“${named.name}” ${problem}. Change its retirement date instead.`);
  }
  const parts = withOtherParts(graph, first);
  const started = parts.find(({ start }) => start <= now);
  if (started) throw new Refusal("conflict", `“${started.name}” has already taken effect.`);
  return parts.map((part) => versionOf(graph, part));
}

/**
 * A scheduled version never takes effect, and what it would have replaced goes on.
 *
 *   before   A ━━━━━┫ B ━━━━━
 *   after    A ━━━━━┫ A' ━━━━   A' names A and B
 */
export function cancelZone(changes: ZoneChanges, id: string, now: number): void {
  const parts = requireScheduled(changes.graph, id, now);
  const bridgeIds = callOff(changes, parts);
  if (bridgeIds.length > 0) changes.reissueFollowers(new Map(parts.map(({ last }) => [last, bridgeIds])));
  changes.relink();
}

/** Keeps these versions from taking effect. Returns the records that take their place. */
function callOff(changes: ZoneChanges, parts: ZoneRun[]): string[] {
  const { graph } = changes;
  const records = parts.flatMap((part) => part.records);
  const start = Math.min(...parts.map(({ first }) => first.start));
  const replaced = [...new Set(parts.flatMap(({ first }) => previousVersions(graph, first)))];
  const wouldGoOn = (zone: DatedZone): boolean =>
    zone.end >= start && takesEffect({ start, end: plannedRetirement(graph, zone) });

  if (replaced.some(wouldGoOn)) {
    return replaced.map((zone) => {
      const prevIds = [zone.id, ...idsOf(records)];
      if (!wouldGoOn(zone)) return changes.addEnding(zone, start, prevIds);
      return changes.addCopy(zone, start, plannedRetirement(graph, zone), prevIds);
    });
  }
  const canTakeRetirement = records.every(({ retireDate }) => retireDate === null);
  if (!canTakeRetirement) return [changes.addEnding(records[0] as DatedZone, start, idsOf(records))];
  for (const zone of records) changes.setRetirement(zone, zone.start + CANCELLED_LIFE_MS);
  return [];
}

/**
 * Gives a scheduled version another start. Several moves are of parts of one split, and a part that has none takes the first's start.
 *
 *   before    A ━━━━━━━━┫ B ━━━━━━━━━━━
 *   earlier   A ━━━┫ B' ━━━━━━━━━━━━━━━   B' names A and B
 *   later     A ━━━━━━━━┫ A' ━━━┫ B' ━━   A' names A and B, and B' names A' and B
 */
export function moveZones(changes: ZoneChanges, moves: [ZoneMove, ...ZoneMove[]], now: number): void {
  const { graph } = changes;
  const [lead] = moves;
  const parts = requireScheduled(graph, lead.id, now);
  const asked = new Map(moves.map((move) => [requireVersion(graph, move.id).first, move]));
  const moved = parts.map((part) => {
    const { start, end = retirementOf(graph, part) } = asked.get(part.first) ?? { start: lead.start };
    requireRoom(graph, part, start, end);
    return { part, start, end };
  });

  const isPutOff = moved.some(({ part, start }) => start > part.first.start);
  const bridgeIds = isPutOff ? callOff(changes, parts) : [];
  const swaps: Swaps = new Map();
  for (const { part, start, end } of moved) {
    const earlierIds = isPutOff ? bridgeIds : idsOf(previousVersions(graph, part.first));
    swaps.set(part.last, [changes.addCopy(part.last, start, end, [...earlierIds, ...idsOf(part.records)])]);
  }
  changes.reissueFollowers(swaps);
  changes.relink();
}

/** When a version retires, or would if no other replaced it. */
export function retirementOf(graph: ZoneGraph, { last }: ZoneRun): number {
  return nextVersions(graph, last).length > 0 ? plannedRetirement(graph, last) : last.end;
}

function requireRoom(graph: ZoneGraph, { last }: ZoneRun, start: number, end: number): void {
  if (nextVersions(graph, last).some((next) => next.start <= start)) {
    throw new Refusal("conflict", `“${last.name}” has a later version that starts first. Move or cancel that one.`);
  }
  if (end <= start) throw badField("retire_date", `must be after “${last.name}” takes effect`);
}

/** The version that a record stands for. One that is over or was overtaken takes a retirement date itself, which changes nothing. */
export function versionToRetire(graph: ZoneGraph, named: DatedZone, now: number): ZoneRun {
  const version = versionOf(graph, named);
  const isAhead = takesEffect(version.first) && latestCopy(graph, named).end > now;
  return isAhead ? version : { records: [named], first: named, last: named };
}

/**
 * Has a version retire at a time (Infinity for never), whether that is sooner or later than was planned. The caller relinks.
 *
 *   before   A ━━━━━━━━━━┫
 *   sooner   A ━━━━┫╳            a copy that names A, and retires at once
 *   later    A ━━━━━━━━━━┫ A' ━━━┫
 */
export function endZone(changes: ZoneChanges, id: string, end: number, now: number): void {
  const { graph } = changes;
  const { records, last } = versionToRetire(graph, requireZone(graph, id), now);
  const isReplacedFirst = isReplaced(graph, last);
  const canTakeDate = last.retireDate === null && last.start < end && (end <= last.end || isReplacedFirst);

  if (canTakeDate) {
    if (Number.isFinite(end)) changes.setRetirement(last, end);
  } else if (end < last.end) {
    const stopped = records.filter((copy) => copy.end >= end);
    changes.reissueFollowers(new Map([[last, [changes.addEnding(last, end, idsOf(stopped))]]]));
  } else if (end > last.end && !isReplacedFirst) {
    const copyId = changes.addCopy(last, Math.max(last.end, now), end, [last.id]);
    changes.reissueFollowers(new Map([[last, [copyId]]]));
  }
}
