import { type Actor, can, permitReach, reaches } from "@/lib/access/actor";
import { jurisdictionsAt } from "@/lib/db/revisions";
import type { Tables } from "@/lib/db/rows";
import { boundaryFinder } from "@/lib/geographies/boundary";
import { type ZoneCatalog, zoneOf } from "@/lib/geographies/catalog";
import type { Zone } from "@/lib/geographies/zone";
import { lightRows } from "@/lib/lifecycle/geography-columns";
import { findRows } from "@/lib/lifecycle/guards";
import { geographiesOf, type PolicyDraft, type Rule } from "@/lib/mds/policy/schema";
import { readSets } from "@/lib/sets/store";
import { currentVersions } from "@/lib/timeline/zone-graph";
import type { Overlap } from "./overlaps";

export type FindZone = (id: string) => Zone | undefined;

/** Finds any published zone, and those of the drafts among `ids` that the actor may see. */
export async function zoneFinder(
  tables: Tables,
  actor: Actor,
  catalog: ZoneCatalog,
  ids: string[],
  now: number,
): Promise<FindZone> {
  const others = can(actor, "geographies:read:unpublished") ? ids.filter((id) => !catalog.has(id)) : [];
  const rows = (await lightRows(tables, others)).filter((row) => reaches(actor, row.jurisdictionKey));
  const drafts = new Map(rows.map((row) => [row.id, zoneOf(row, now)]));
  return (id) => catalog.get(id) ?? drafts.get(id);
}

export function zoneNamer(findZone: FindZone): (id: string) => string {
  return (id) => findZone(id)?.name ?? "an unknown zone";
}

/** Where a rule with no geographies applies at a time: its jurisdiction, else every boundary that the agency has. */
export async function everywhereFor(
  tables: Tables,
  catalog: ZoneCatalog,
  jurisdictionKey: string | null,
  at: number,
): Promise<string[]> {
  const jurisdictions = await jurisdictionsAt(tables);
  const own = jurisdictions.find(({ agency_key }) => agency_key === jurisdictionKey)?.geography_id;
  const agency = (await boundaryFinder(tables, catalog, at))(null)?.id;
  const ids = own ? [own] : [...jurisdictions.map(({ geography_id }) => geography_id), agency];
  return [...new Set(ids.flatMap((id) => currentVersions(catalog.graph, id ?? "", at).map((zone) => zone.id)))];
}

/** Fills in the rules that name no zone. A boundary that lies inside another is left out. */
export function fillEverywhere(rules: Rule[], boundaries: string[], overlaps: Overlap[] = []): Rule[] {
  const outermost = boundaries.filter(
    (id) => !overlaps.some(({ smaller, larger, inside }) => inside && smaller === id && boundaries.includes(larger)),
  );
  return rules.map((rule) => (rule.geographies.length ? rule : { ...rule, geographies: outermost }));
}

/** Someone limited to some jurisdictions may use their zones and the whole agency's, but not another's. */
export async function permitZones(tables: Tables, actor: Actor, policy: PolicyDraft): Promise<void> {
  if (actor.jurisdictions === null) return;
  const named = geographiesOf(policy.rules);
  const sets = [...(await readSets(tables, named)).values()];
  const memberIds = sets.flatMap(({ members }) => members.map(({ zoneId }) => zoneId));
  for (const { jurisdictionKey } of [
    ...sets,
    ...(await findRows(tables, "geography", [...named, ...memberIds])).values(),
  ]) {
    if (jurisdictionKey !== null) permitReach(actor, jurisdictionKey, "A zone in this policy");
  }
}
