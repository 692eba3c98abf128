import type { Tables } from "@/lib/db/rows";
import { isInForce } from "@/lib/mds/policy/periods";
import { geographiesOfPolicies, NOTICE_MS } from "@/lib/mds/policy/schema";
import { bannedZoneIds } from "@/lib/timeline/closure-bans";
import { closesBaysOf, type PolicyRecord } from "@/lib/timeline/schedules";
import { type Closure, memberVersions } from "@/lib/timeline/sets";
import { writtenOf } from "@/lib/timeline/written";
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

/** The sets of the zones on the map of a date. `inForce` are the public policies of that date. */
export async function setsOnMap(
  tables: Tables,
  graph: ZoneGraph,
  { shown, inForce, at }: { shown: Set<string>; inForce: PolicyRecord[]; at: number },
): Promise<SetsOnMap> {
  const found: SetsOnMap = { sets: [], byZone: new Map() };
  const named = zonesOf(inForce);
  const bans = inForce.filter(closesBaysOf);
  const bannedUntil = new Map(bans.flatMap((ban) => bannedZoneIds(ban).map((id) => [id, ban.period.end])));
  for (const set of (await readSets(tables)).values()) {
    const members = memberVersions(graph, set).filter(({ zone }) => shown.has(zone.id));
    if (members.length > 0) found.sets.push({ id: set.id, name: set.name });
    const ofSet = inForce.filter((policy) => writtenOf(policy)?.sets.some(({ id }) => id === set.id));
    const namedByEach = ofSet.map((policy) => zonesOf([policy]));
    for (const member of members) {
      const { id } = member.zone;
      const { setIds = [], closedUntil } = found.byZone.get(id) ?? {};
      // The policies decide. They follow a closure only once providers have had their notice.
      const isLeftOut = !named.has(id) || (isInForce(member, at) && namedByEach.some((ids) => !ids.has(id)));
      const until = opensAt(member.closures, at, { isLeftOut, banEnd: bannedUntil.get(id) });
      const latest = Math.max(until ?? 0, closedUntil ?? 0) || undefined;
      found.byZone.set(id, { setIds: [...setIds, set.id], closedUntil: latest });
    }
  }
  return found;
}

function zonesOf(policies: PolicyRecord[]): Set<string> {
  return new Set(geographiesOfPolicies(policies));
}

/** Undefined for a member that is open. A ban may end before its closure does, where another takes over from it. */
function opensAt(
  closures: Closure[],
  at: number,
  { isLeftOut, banEnd }: { isLeftOut: boolean; banEnd: number | undefined },
): number | undefined {
  if (!isLeftOut && banEnd === undefined) return undefined;
  const running = closures.find((closure) => isInForce(closure, at));
  if (running) return running.end;
  const cutShort = closures.find(({ end }) => end <= at && at < end + NOTICE_MS);
  return banEnd ?? (cutShort && cutShort.end + NOTICE_MS);
}
