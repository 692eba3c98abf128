import type { Geometry } from "geojson";
import type { App } from "@/lib/app";
import { jurisdictionsAt } from "@/lib/db/revisions";
import type { Tables } from "@/lib/db/rows";
import { readSettings } from "@/lib/settings/read";
import { currentVersions } from "@/lib/timeline/zone-graph";
import { currentZoneCatalog, type ZoneCatalog } from "./catalog";
import { readOutlines } from "./read-outlines";
import type { Zone } from "./zone";

/** Gives the agency's area for a jurisdiction, or for none: a published zone, where one is known. */
export type BoundaryFinder = (jurisdictionKey: string | null) => Zone | undefined;

export async function boundaryFinder(tables: Tables, catalog: ZoneCatalog, now: number): Promise<BoundaryFinder> {
  const jurisdictions = await jurisdictionsAt(tables);
  const { boundaryId } = await readSettings(tables);
  const municipal = [...catalog.values()].filter((zone) => zone.type === "municipal_boundary");
  const agencyBoundary = (boundaryId ? [catalog.get(boundaryId)] : municipal)
    .map((zone) => currentVersion(catalog, zone, now))
    .find(Boolean);
  return (key) => {
    const jurisdiction = jurisdictions.find(({ agency_key }) => agency_key === key);
    const own = catalog.get(jurisdiction?.geography_id ?? "");
    // The last revision may name a version that has not taken effect yet.
    return (own?.status === "scheduled" ? currentVersion(catalog, own, now) : own) ?? agencyBoundary;
  };
}

/** The version in force, or the next to be. A boundary that was split has no one such version, and stays as it was. */
function currentVersion(catalog: ZoneCatalog, zone: Zone | undefined, now: number): Zone | undefined {
  const [version, ...otherParts] = currentVersions(catalog.graph, zone?.id ?? "", now);
  return otherParts.length > 0 ? zone : catalog.get(version?.id ?? "");
}

export async function findBoundary(app: App, jurisdictionKey: string | null = null): Promise<Zone | undefined> {
  return (await boundaryFinder(app.db.read, await currentZoneCatalog(app), app.now()))(jurisdictionKey);
}

/** For the backdrop of maps. */
export async function boundaryOutline(app: App, jurisdictionKey: string | null = null): Promise<Geometry | null> {
  const boundary = await findBoundary(app, jurisdictionKey);
  return (boundary && (await readOutlines(app.db.read, [boundary.id])).get(boundary.id)) ?? null;
}
