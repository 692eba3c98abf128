import { type Actor, can, permitReach, reaches } from "@/lib/access/actor";
import type { Tables } from "@/lib/db/rows";
import { boundaryFinder } from "@/lib/geographies/boundary";
import { type Catalog, zoneOf } from "@/lib/geographies/catalog";
import { lightRows } from "@/lib/geographies/columns";
import { startOf, type Zone } from "@/lib/geographies/zone";
import { jurisdictionsAt } from "@/lib/jurisdictions/state";
import { findRows } from "@/lib/lifecycle/guards";
import { geographiesOf, type PolicyDraft } from "@/lib/mds/policy/schema";

export type FindZone = (id: string) => Zone | undefined;

/** Finds any published zone, and those of the drafts among `ids` that the actor may see. */
export async function zoneFinder(
  tables: Tables,
  actor: Actor,
  catalog: Catalog,
  ids: string[],
  now: number,
): Promise<FindZone> {
  const others = can(actor, "geographies:read:unpublished") ? ids.filter((id) => !catalog.has(id)) : [];
  const seen = [...(await findRows(tables, "geography", others)).values()].filter((row) =>
    reaches(actor, row.jurisdictionKey),
  );
  const rows = await lightRows(
    tables,
    seen.map((row) => row.id),
  );
  const drafts = new Map(rows.map((row) => [row.id, zoneOf(row, now)]));
  return (id) => catalog.get(id) ?? drafts.get(id);
}

export function zoneNamer(findZone: FindZone): (id: string) => string {
  return (id) => findZone(id)?.name ?? "an unknown zone";
}

/** Where a rule with no geographies applies: its jurisdiction, else every boundary that the agency has. */
export async function everywhereFor(
  tables: Tables,
  catalog: Catalog,
  jurisdictionKey: string | null,
): Promise<string[]> {
  const jurisdictions = await jurisdictionsAt(tables);
  const own = jurisdictions.find(({ agency_key }) => agency_key === jurisdictionKey)?.geography_id;
  const agency = (await boundaryFinder(tables, catalog))(null)?.id;
  const ids = own ? [own] : [...jurisdictions.map(({ geography_id }) => geography_id), agency];
  return [...new Set(ids.flatMap((id) => (id ? currentVersions(catalog, id).map((zone) => zone.id) : [])))];
}

/** What stands in a published zone's place: itself, its latest successors, or nothing once it is retired. */
export function currentVersions(catalog: Catalog, id: string, seen = new Set<string>()): Zone[] {
  const zone = catalog.get(id);
  if (!zone || zone.status === "retired" || seen.has(id)) return [];
  seen.add(id);
  return zone.successorIds.length ? zone.successorIds.flatMap((next) => currentVersions(catalog, next, seen)) : [zone];
}

export function takesEffectAt(zone: Zone): number {
  return startOf(zone) ?? 0;
}

/** Someone limited to some jurisdictions may use their zones and the whole agency's, but not another's. */
export async function permitZones(tables: Tables, actor: Actor, policy: PolicyDraft): Promise<void> {
  if (actor.jurisdictions === null) return;
  for (const { jurisdictionKey } of (await findRows(tables, "geography", geographiesOf(policy.rules))).values()) {
    if (jurisdictionKey !== null) permitReach(actor, jurisdictionKey, "A zone in this policy");
  }
}
