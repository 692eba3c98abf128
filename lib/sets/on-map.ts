import type { Tables } from "@/lib/db/rows";
import { NOTICE_MS } from "@/lib/mds/policy/schema";
import { memberVersions } from "@/lib/timeline/sets";
import type { ZoneGraph } from "@/lib/timeline/zone-graph";
import { readSets } from "./store";

/** What the public map says of a zone that is in a set. */
export interface Membership {
  setIds?: string[];
  closedUntil?: number;
}

export interface SetsOnMap {
  sets: { id: string; name: string }[];
  byZone: Map<string, Membership>;
}

/** The sets of the zones on the map of a date. `named` are the zones that the policies then in force name. */
export async function setsOnMap(
  tables: Tables,
  graph: ZoneGraph,
  { shown, named, at }: { shown: Set<string>; named: Set<string>; at: number },
): Promise<SetsOnMap> {
  const found: SetsOnMap = { sets: [], byZone: new Map() };
  for (const set of (await readSets(tables)).values()) {
    const members = memberVersions(graph, set).filter(({ zone }) => shown.has(zone.id));
    if (members.length > 0) found.sets.push({ id: set.id, name: set.name });
    for (const { zone, closures } of members) {
      const { setIds = [], closedUntil } = found.byZone.get(zone.id) ?? {};
      // The policies decide. They follow a closure only once providers have had their notice.
      const closure = named.has(zone.id)
        ? undefined
        : closures.find(({ start, end }) => start <= at && at < end + NOTICE_MS);
      const until = closure && closure.end + (at < closure.end ? 0 : NOTICE_MS);
      found.byZone.set(zone.id, { setIds: [...setIds, set.id], closedUntil: until ?? closedUntil });
    }
  }
  return found;
}
