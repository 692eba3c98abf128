import type { App } from "@/lib/app";
import { shapeContains } from "@/lib/geometry/contains";
import { boundsHold } from "@/lib/geometry/measure";
import { partsOf, pathsOf, shapeOf } from "@/lib/geometry/parts";
import type { LngLat } from "@/lib/geometry/types";
import { currentZoneCatalog } from "./catalog";
import { readOutlines } from "./read-outlines";

/** This many of a zone's corners stand for it. */
const MOST_CORNERS = 32;

/** Those of some published zones that hold all of another, going by their outlines. */
export async function zonesAround(app: App, zoneId: string, candidateIds: string[]): Promise<string[]> {
  const catalog = await currentZoneCatalog(app);
  const inner = catalog.get(zoneId);
  const largerIds = candidateIds.filter((id) => {
    const outer = catalog.get(id);
    return id !== zoneId && inner?.bounds && outer?.bounds && boundsHold(outer.bounds, inner.bounds);
  });
  if (largerIds.length === 0) return [];
  const outlines = await readOutlines(app.db.read, [zoneId, ...largerIds]);
  const corners = partsOf(outlines.get(zoneId)).flatMap(pathsOf).flat() as LngLat[];
  const tried = corners.filter((_, index) => index % Math.ceil(corners.length / MOST_CORNERS) === 0);
  return largerIds.filter((id) => {
    const shape = shapeOf([outlines.get(id) ?? null]);
    return tried.length > 0 && tried.every((corner) => shapeContains(shape, corner));
  });
}
