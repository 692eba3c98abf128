/** What the timeline needs to know of a published geography. */
export interface ZoneRecord {
  id: string;
  name: string;
  start: number;
  retireDate: number | null;
  prevIds: string[];
  /** The same for records that were published together. */
  publication: number | string;
  /** Where it repeats an earlier record on other dates: the first record with this shape and these words. */
  copyOf?: string;
  /** Someone drafted it, and it is not a record that a plan added. */
  wasDrafted?: boolean;
  /** Square metres. */
  area: number;
  jurisdictionKey: string | null;
}

export interface DatedZone extends ZoneRecord {
  /** Its retirement, or when its successors take over. Infinity if neither is planned. */
  end: number;
  successorIds: string[];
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

/** Works out when each record stops being in force. */
export function linkZones(records: Iterable<ZoneRecord>): ZoneGraph {
  const graph = new Map<string, DatedZone>();
  // V8 is several times slower where fields are added after a spread, and a city has thousands of zones.
  for (const record of records) graph.set(record.id, Object.assign({}, record, { end: Infinity, successorIds: [] }));
  for (const zone of graph.values()) {
    for (const id of zone.prevIds) if (id !== zone.id) graph.get(id)?.successorIds.push(zone.id);
  }

  const takeovers = new Map<string, number>();
  const takeoverOf = (zone: DatedZone): number => {
    if (!takeovers.has(zone.id)) {
      // Set first, since an adopted feed may hold a loop.
      takeovers.set(zone.id, Infinity);
      // A successor that is replaced before it starts hands over when its own successors start.
      const startOf = (next: DatedZone): number => Math.min(next.start, takeoverOf(next));
      // After a split the old zone stays until the last part starts, so that no ground is left bare.
      const starts = replacementsOf(graph, zone).map((parts) => Math.max(...parts.map(startOf)));
      takeovers.set(zone.id, Math.min(...starts));
    }
    return takeovers.get(zone.id) ?? Infinity;
  };
  // Newest first keeps the recursion shallow.
  for (const zone of [...graph.values()].reverse()) zone.end = Math.min(takeoverOf(zone), zone.retireDate ?? Infinity);
  return graph;
}

export function zonesById(graph: ZoneGraph, ids: string[]): DatedZone[] {
  return ids.flatMap((id) => graph.get(id) ?? []);
}

/** For each publication that replaced a zone, oldest first, the records that took its place: several after a split. */
function replacementsOf(graph: ZoneGraph, zone: DatedZone): DatedZone[][] {
  if (zone.successorIds.length === 0) return [];
  const publications = new Map<ZoneRecord["publication"], DatedZone[]>();
  for (const next of zonesById(graph, zone.successorIds)) {
    publications.set(next.publication, [...(publications.get(next.publication) ?? []), next]);
  }
  return [...publications.values()].map((together) => {
    const ids = new Set(together.map(({ id }) => id));
    const first = together.filter(({ prevIds }) => !prevIds.some((id) => ids.has(id)));
    return first.length > 0 ? first : together;
  });
}

/** The versions that take effect next after this one. The last publication that named it decides. */
export function nextVersions(graph: ZoneGraph, zone: DatedZone, seen = new Set<string>()): DatedZone[] {
  if (seen.has(zone.id)) return [];
  seen.add(zone.id);
  const parts = replacementsOf(graph, zone).at(-1) ?? [];
  return [...new Set(parts.flatMap((part) => (takesEffect(part) ? [part] : nextVersions(graph, part, seen))))];
}

/** The versions that this one takes over from: several for a merger. */
export function previousVersions(graph: ZoneGraph, zone: DatedZone): DatedZone[] {
  const named = new Set(zonesById(graph, zone.prevIds));
  for (const earlier of named) {
    if (!takesEffect(earlier)) for (const further of zonesById(graph, earlier.prevIds)) named.add(further);
  }
  return [...named].filter((earlier) => takesEffect(earlier) && nextVersions(graph, earlier).includes(zone));
}

/** A record that was moved to other dates is found as its copy on those dates. Any other is itself. */
export function latestCopy(graph: ZoneGraph, first: DatedZone): DatedZone {
  const path = new Set([first]);
  let zone = first;
  for (zone of path) {
    if (takesEffect(zone)) break;
    const copy = zonesById(graph, zone.successorIds).findLast((next) => originalId(next) === originalId(first));
    if (copy) path.add(copy);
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
    for (const next of zonesById(graph, successorIds)) if (originalId(next) === originalId(zone)) copies.add(next);
  }
  const { start, retireDate } = [...graph.values()].findLast((record) => copies.has(record)) ?? zone;
  const end = retireDate ?? Infinity;
  return takesEffect({ start, end }) ? end : start;
}

/** The unbroken run of copies that a record belongs to, in order of time. To staff it is one version of the zone. */
export function runOf(graph: ZoneGraph, zone: DatedZone): DatedZone[] {
  const continues = (earlier: DatedZone, later: DatedZone | undefined): later is DatedZone =>
    later !== undefined && originalId(earlier) === originalId(later) && earlier.end === later.start;
  const run = [zone];
  for (let first = zone; first.copyOf; ) {
    const earlier = previousVersions(graph, first).find((candidate) => continues(candidate, first));
    if (!earlier) break;
    run.unshift(earlier);
    first = earlier;
  }
  for (let last = zone; ; ) {
    const [later, ...otherParts] = nextVersions(graph, last);
    if (otherParts.length > 0 || !continues(last, later) || run.includes(later)) return run;
    run.push(later);
    last = later;
  }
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
  const own = latestCopy(graph, named);
  const roots = takesEffect(own) ? [own] : nextVersions(graph, own);
  const versions = new Map(roots.map((zone) => [zone, { zone, start: zone.start, end: zone.end }]));
  for (const { zone } of versions.values()) {
    for (const next of nextVersions(graph, zone)) {
      if (!versions.has(next)) versions.set(next, { zone: next, start: Math.max(next.start, zone.end), end: next.end });
    }
  }
  const earliest = [...roots];
  for (const zone of earliest) {
    // The whole of a zone does not stand for one of its parts.
    const wholes = previousVersions(graph, zone).filter((earlier) => nextVersions(graph, earlier).length === 1);
    for (const earlier of wholes.filter((whole) => !versions.has(whole))) {
      versions.set(earlier, { zone: earlier, start: earlier.start, end: earlier.end });
      earliest.push(earlier);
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
