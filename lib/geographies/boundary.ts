import type { Geometry } from "geojson";
import type { App } from "@/lib/app";
import type { Tables } from "@/lib/db/rows";
import { jurisdictionsAt } from "@/lib/jurisdictions/state";
import { readSettings } from "@/lib/settings/read";
import type { Catalog } from "./catalog";
import { currentCatalog } from "./current-catalog";
import type { Zone } from "./zone";

/** Gives the agency's area for a jurisdiction, or for none: a published zone, where one is known. */
export type BoundaryFinder = (jurisdictionKey: string | null) => Zone | undefined;

export async function boundaryFinder(tables: Tables, catalog: Catalog): Promise<BoundaryFinder> {
  const jurisdictions = await jurisdictionsAt(tables);
  const { boundaryId } = await readSettings(tables);
  const municipal = [...catalog.values()].filter((zone) => zone.type === "municipal_boundary");
  const agencyBoundary = (boundaryId ? [catalog.get(boundaryId)] : municipal)
    .map((zone) => newestVersion(catalog, zone))
    .find((zone) => zone && zone.status !== "retired");
  return (key) => {
    const jurisdiction = jurisdictions.find(({ agency_key }) => agency_key === key);
    return catalog.get(jurisdiction?.geography_id ?? "") ?? agencyBoundary;
  };
}

/** A boundary that was split has no one newest version, and stands as it was. */
function newestVersion(catalog: Catalog, first: Zone | undefined): Zone | undefined {
  const seen = new Set<string>();
  let zone = first;
  while (zone?.successorIds.length === 1 && !seen.has(zone.id)) {
    seen.add(zone.id);
    zone = catalog.get(zone.successorIds[0] ?? "");
  }
  return zone;
}

export async function findBoundary(app: App, jurisdictionKey: string | null = null): Promise<Zone | undefined> {
  return (await boundaryFinder(app.db.read, await currentCatalog(app)))(jurisdictionKey);
}

/** For the backdrop of maps. */
export async function boundaryOutline(app: App): Promise<Geometry | null> {
  const boundary = await findBoundary(app);
  const row =
    boundary && (await app.db.read.geography.findUnique({ where: { id: boundary.id }, select: { outline: true } }));
  return row ? JSON.parse(row.outline) : null;
}
