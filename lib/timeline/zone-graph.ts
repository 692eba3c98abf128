import type { Bounds } from "@/lib/geometry/types";
import { groupBy } from "@/lib/group-by";

// A published geography never changes, so a zone's life is a chain of records, each naming those that it replaces.
//
//   record    A ━━━━━━━━┫
//   record              A' ━━━━━┫         a copy: A's shape on other dates, because B was moved
//   record              B ╳               overtaken by A' as it starts, so it never takes effect
//   record                      B' ━━━━━  a copy of B
//   version   A ━━━━━━━━━━━━━━━━┫B ━━━━━  what staff see: a run of copies is one version

/** What the timeline needs to know of a published geography. */
export interface ZoneRecord {
  id: string;
  name: string;
  start: number;
  retireDate: number | null;
  prevIds: string[];
  /** The same for records that were published together. */
  publication: number | string;
  /** On a record that a plan made to repeat another on other dates: the first record with this shape and these words. */
  copyOf?: string;
  /** It exists only for this rule or series, as a closure's zone does. So do its copies and later versions. */
  ruleId?: string;
  /** Square metres. */
  area: number;
  /** Absent on a copy that a plan adds, which has its original's. */
  bounds?: Bounds | null;
  jurisdictionKey: string | null;
}

export interface DatedZone extends ZoneRecord {
  /** Its retirement, or when its successors take over. Infinity if neither is planned. */
  end: number;
  successorIds: string[];
  /** Higher for a record that was published later. */
  position: number;
}

/** Every published geography by id, in the order of the ledger. */
export type ZoneGraph = ReadonlyMap<string, DatedZone>;

/** MDS cannot withdraw a geography, so one that must not take effect retires this long after it does. */
export const CANCELLED_LIFE_MS = 1;

export function takesEffect({ start, end }: Pick<DatedZone, "start" | "end">): boolean {
  return end > start + CANCELLED_LIFE_MS;
}

/** Equal for records that differ only in their dates. */
export function originalId(zone: Pick<ZoneRecord, "id" | "copyOf">): string {
  return zone.copyOf ?? zone.id;
}

function haveOneOriginal(one: DatedZone, other: DatedZone): boolean {
  return originalId(one) === originalId(other);
}

export function zonesById(graph: ZoneGraph, ids: string[]): DatedZone[] {
  return ids.map((id) => graph.get(id)).filter((zone) => zone !== undefined);
}

/** Works out when each record stops being in force. The records must be in the order of the ledger. */
export function linkZones(records: Iterable<ZoneRecord>): ZoneGraph {
  const graph = new Map<string, DatedZone>();
  for (const record of records) {
    // V8 is several times slower where fields are added after a spread, and a city has thousands of zones.
    graph.set(record.id, Object.assign({}, record, { end: Infinity, successorIds: [], position: graph.size }));
  }
  for (const zone of graph.values()) {
    for (const id of zone.prevIds) if (id !== zone.id) graph.get(id)?.successorIds.push(zone.id);
  }
  const takeovers = new Map<string, number>();
  // Newest first keeps the recursion shallow.
  for (const zone of [...graph.values()].reverse()) {
    zone.end = Math.min(takeoverOf(graph, zone, takeovers), zone.retireDate ?? Infinity);
  }
  return graph;
}

/** When a record's successors take over from it. `known` holds the answers so far. */
function takeoverOf(graph: ZoneGraph, zone: DatedZone, known: Map<string, number>): number {
  const answer = known.get(zone.id);
  if (answer !== undefined) return answer;
  // An adopted feed may hold a loop, which ends here.
  known.set(zone.id, Infinity);
  // A successor that is replaced before it starts hands over when its own successors start.
  const startOf = (next: DatedZone): number => Math.min(next.start, takeoverOf(graph, next, known));
  // After a split the old zone stays until the last part starts, so that no ground is left bare.
  const startOfLastPart = (parts: DatedZone[]): number => Math.max(...parts.map(startOf));
  const takeover = Math.min(...replacementsOf(graph, zone).map(startOfLastPart));
  known.set(zone.id, takeover);
  return takeover;
}

/** For each publication that replaced a zone, oldest first, the records that took its place: several after a split. */
function replacementsOf(graph: ZoneGraph, zone: DatedZone): DatedZone[][] {
  if (zone.successorIds.length === 0) return [];
  const byPublication = groupBy(zonesById(graph, zone.successorIds), ({ publication }) => publication);
  return [...byPublication.values()].map(withoutLaterLinks);
}

/** Of records that were published together, one that names another comes after it, and is no part of a split with it. */
function withoutLaterLinks(together: DatedZone[]): DatedZone[] {
  const ids = new Set(together.map(({ id }) => id));
  const firstLinks = together.filter(({ prevIds }) => !prevIds.some((id) => ids.has(id)));
  return firstLinks.length > 0 ? firstLinks : together;
}

/** The records that take effect next after this one. The last publication that named it decides. */
export function nextVersions(graph: ZoneGraph, zone: DatedZone, seen = new Set<string>()): DatedZone[] {
  if (seen.has(zone.id)) return [];
  seen.add(zone.id);
  const parts = replacementsOf(graph, zone).at(-1) ?? [];
  const effective = parts.flatMap((part) => (takesEffect(part) ? [part] : nextVersions(graph, part, seen)));
  return [...new Set(effective)];
}

/** The records that this one names, and those behind any of them that never takes effect. */
export function namedThroughOvertaken(graph: ZoneGraph, { prevIds }: Pick<ZoneRecord, "prevIds">): DatedZone[] {
  const named = new Set(zonesById(graph, prevIds));
  for (const earlier of named) {
    if (takesEffect(earlier)) continue;
    for (const further of zonesById(graph, earlier.prevIds)) named.add(further);
  }
  return [...named];
}

/** The records that this one takes over from: several for a merger. */
export function previousVersions(graph: ZoneGraph, zone: DatedZone): DatedZone[] {
  const handsOver = (earlier: DatedZone): boolean =>
    takesEffect(earlier) && nextVersions(graph, earlier).includes(zone);
  return namedThroughOvertaken(graph, zone).filter(handsOver);
}

/** Whether other records take over from this one with no gap. If not, it retires or has no end. */
export function isReplaced(graph: ZoneGraph, zone: DatedZone): boolean {
  const next = nextVersions(graph, zone);
  return next.length > 0 && next.every(({ start }) => start <= zone.end);
}

/** A record that was moved to other dates is found as its copy on those dates. Any other is itself. */
export function latestCopy(graph: ZoneGraph, named: DatedZone): DatedZone {
  const seen = new Set<DatedZone>();
  let zone = named;
  while (!takesEffect(zone)) {
    seen.add(zone);
    const copy = zonesById(graph, zone.successorIds).findLast((next) => haveOneOriginal(next, named));
    if (!copy || seen.has(copy)) break;
    zone = copy;
  }
  return zone;
}

/**
 * When a version is to retire if nothing replaces it. Infinity for never. A retirement date can be set only once,
 * so the last copy has the last word, even if it was overtaken since.
 */
export function plannedRetirement(graph: ZoneGraph, zone: DatedZone): number {
  const copies = new Set([zone]);
  for (const { successorIds } of copies) {
    for (const next of zonesById(graph, successorIds)) if (haveOneOriginal(next, zone)) copies.add(next);
  }
  const { start, retireDate } = [...copies].reduce((last, copy) => (copy.position > last.position ? copy : last));
  const end = retireDate ?? Infinity;
  return takesEffect({ start, end }) ? end : start;
}

function continues(earlier: DatedZone, later: DatedZone): boolean {
  return haveOneOriginal(earlier, later) && earlier.end === later.start;
}

function copyBefore(graph: ZoneGraph, zone: DatedZone): DatedZone | undefined {
  return zone.copyOf ? previousVersions(graph, zone).find((earlier) => continues(earlier, zone)) : undefined;
}

function copyAfter(graph: ZoneGraph, zone: DatedZone): DatedZone | undefined {
  const [later, ...otherParts] = nextVersions(graph, zone);
  return later && otherParts.length === 0 && continues(zone, later) ? later : undefined;
}

/** The unbroken run of copies that a record belongs to, in order of time. To staff it is one version of the zone. */
export function runOf(graph: ZoneGraph, zone: DatedZone): DatedZone[] {
  const run = [zone];
  for (let copy = copyBefore(graph, zone); copy; copy = copyBefore(graph, copy)) run.unshift(copy);
  for (let copy = copyAfter(graph, zone); copy && !run.includes(copy); copy = copyAfter(graph, copy)) run.push(copy);
  return run;
}

/** A run of copies, with its two ends at hand. */
export interface ZoneRun {
  records: DatedZone[];
  first: DatedZone;
  last: DatedZone;
}

/** The version that a record stands for, wherever it was moved to. If it was cancelled, `first` never takes effect. */
export function versionOf(graph: ZoneGraph, named: DatedZone): ZoneRun {
  const zone = latestCopy(graph, named);
  const records = takesEffect(zone) ? runOf(graph, zone) : [zone];
  return { records, first: records[0] ?? zone, last: records.at(-1) ?? zone };
}

/** A record, and the time for which it stands for some zone. */
export interface ZoneVersion {
  zone: DatedZone;
  start: number;
  end: number;
}

/** What stands for a zone at each time: its earlier versions, itself and its later ones. */
export function versionsOf(graph: ZoneGraph, id: string): ZoneVersion[] {
  const named = graph.get(id);
  if (!named) return [];
  // Nearly all of a city's thousands of bays have no relatives.
  if (named.prevIds.length + named.successorIds.length === 0)
    return takesEffect(named) ? [{ zone: named, start: named.start, end: named.end }] : [];
  const own = latestCopy(graph, named);
  const roots = takesEffect(own) ? [own] : nextVersions(graph, own);
  const versions = new Map(roots.map((zone) => [zone, { zone, start: zone.start, end: zone.end }]));

  for (const { zone } of versions.values()) {
    for (const next of nextVersions(graph, zone)) {
      // A part of a split stands for the whole only once the whole has ended.
      if (!versions.has(next)) versions.set(next, { zone: next, start: Math.max(next.start, zone.end), end: next.end });
    }
  }

  const toLookBehind = [...roots];
  for (const zone of toLookBehind) {
    for (const earlier of previousVersions(graph, zone)) {
      // The whole of a zone does not stand for one of its parts.
      const wasSplit = nextVersions(graph, earlier).length > 1;
      if (wasSplit || versions.has(earlier)) continue;
      versions.set(earlier, { zone: earlier, start: earlier.start, end: earlier.end });
      toLookBehind.push(earlier);
    }
  }
  return [...versions.values()].filter(({ start, end }) => start < end).sort((one, other) => one.start - other.start);
}

export function idsInForce(versions: ZoneVersion[], at: number): string[] {
  return versions.filter(({ start, end }) => start <= at && at < end).map(({ zone }) => zone.id);
}

/** The versions of a zone that are in force at a time, or else the next to be. None once it has retired. */
export function currentVersions(graph: ZoneGraph, id: string, at: number): DatedZone[] {
  const left = versionsOf(graph, id).filter(({ end }) => end > at);
  const from = Math.max(at, left[0]?.start ?? at);
  return left.filter(({ start }) => start <= from).map(({ zone }) => zone);
}

/** These records, and every one that is linked to them by succession in either direction. */
export function relativesOf(graph: ZoneGraph, ids: Iterable<string>): Set<string> {
  const relatives = new Set(ids);
  for (const id of relatives) {
    const { prevIds = [], successorIds = [] } = graph.get(id) ?? {};
    for (const other of [...prevIds, ...successorIds]) relatives.add(other);
  }
  return relatives;
}

/** The rule or series for which alone a zone exists. A zone that was merged with an ordinary one is ordinary. */
export function ownerOf(graph: ZoneGraph, zone: DatedZone): string | undefined {
  const owners = new Set<string | undefined>();
  const line = new Set([zone]);
  for (const { ruleId, copyOf, prevIds } of line) {
    const sources = ruleId ? [] : zonesById(graph, copyOf ? [copyOf] : prevIds);
    if (sources.length === 0) owners.add(ruleId);
    for (const source of sources) line.add(source);
  }
  return owners.size === 1 ? [...owners][0] : undefined;
}
