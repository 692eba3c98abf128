import type { App } from "@/lib/app";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { geographiesOf, type Rule } from "@/lib/mds/policy/schema";
import { readSets } from "@/lib/sets/store";
import { rulesAhead } from "@/lib/timeline/ahead";
import { type Schedule, schedulesOf } from "@/lib/timeline/schedules";
import { memberVersions, type Sets, withMembers, type ZoneSet } from "@/lib/timeline/sets";
import { currentPolicyCatalog, type PolicyCatalog } from "./catalog";

/** The published rules that name a set, and are in force or planned. */
export function schedulesNaming(policyCatalog: PolicyCatalog, setId: string, now: number): Schedule[] {
  return schedulesOf(policyCatalog).all.filter((schedule) =>
    rulesAhead(schedule, now).some(({ geographies }) => geographies.includes(setId)),
  );
}

/** The sets that some unpublished rules name. */
export interface NamedSets {
  sets: Sets;
  /** Puts in place of each set the zones that it would be published with. */
  expand: (rules: Rule[]) => Rule[];
}

/** A set's draft zones go out with a policy, unless a published one names the set: then each is a change of its own. */
export async function readNamedSets(app: App, rules: Rule[]): Promise<NamedSets> {
  const sets = await readSets(app.db.read, geographiesOf(rules));
  if (sets.size === 0) return { sets, expand: (some) => some };
  const { graph: zones } = await currentZoneCatalog(app);
  const policyCatalog = await currentPolicyCatalog(app);
  const now = app.now();
  const zoneIdsOf = (set: ZoneSet): string[] => {
    const ahead = memberVersions(zones, set).filter(({ end }) => end > now);
    const aheadIds = new Set(ahead.map(({ zone }) => zone.id));
    const first = ahead.filter(({ zone, start }) => start <= now || !zone.prevIds.some((id) => aheadIds.has(id)));
    const isInUse = schedulesNaming(policyCatalog, set.id, now).length > 0;
    const drafts = isInUse ? [] : set.members.filter(({ zoneId }) => !zones.has(zoneId));
    return [...first.map(({ zone }) => zone.id), ...drafts.map(({ zoneId }) => zoneId)];
  };
  const zoneIds = new Map([...sets.values()].map((set) => [set.id, zoneIdsOf(set)]));
  return { sets, expand: (some) => withMembers(some, sets, ({ id }) => zoneIds.get(id) ?? []) };
}
