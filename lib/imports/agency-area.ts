import type { App } from "@/lib/app";
import { findBoundary } from "@/lib/geographies/boundary";
import type { Bounds } from "@/lib/geometry/types";
import { readSettings } from "@/lib/settings/read";

/** A view wider than this, such as the one before set-up, says nothing of where the agency is. */
export const LEAST_ZOOM = 6;

/** The boundary's bounds, or else about what a screen shows of the home view. */
export async function agencyArea(app: App, jurisdiction?: string): Promise<Bounds | undefined> {
  const bounds = (await findBoundary(app, jurisdiction))?.bounds;
  if (bounds) return bounds;
  const {
    center: [longitude, latitude],
    zoom,
  } = (await readSettings(app.db.read)).homeView;
  if (zoom < LEAST_ZOOM) return undefined;
  const reach = Math.max(720 / 2 ** zoom, 0.15);
  return [longitude - reach, latitude - reach, longitude + reach, latitude + reach];
}
