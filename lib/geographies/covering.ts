import { z } from "zod";
import type { App } from "@/lib/app";
import { boundsMeet } from "@/lib/geometry/measure";
import type { LngLat } from "@/lib/geometry/types";
import { idsOf } from "@/lib/group-by";
import { queueAnonymous } from "@/lib/jobs/anonymous";
import { runJob } from "@/lib/jobs/run-job";
import { shapeTexts } from "@/lib/lifecycle/geography-columns";
import { parseOrRefuse } from "@/lib/refusal";
import { currentZoneCatalog } from "./catalog";
import type { Zone } from "./zone";

const spotSchema = z.object({
  lng: z.coerce.number().min(-180).max(180),
  lat: z.coerce.number().min(-90).max(90),
  at: z.coerce.number().int().min(0).max(Date.UTC(9999, 0)).optional(),
});

/** Reads `lng`, `lat` and an optional `at` from a query. */
export function parseSpot(app: App, query: URLSearchParams): { place: LngLat; at: number } {
  const { lng, lat, at = app.now() } = parseOrRefuse(spotSchema, Object.fromEntries(query));
  return { place: [lng, lat], at };
}

/** Those of these stored zones whose full shape covers a spot. */
export async function idsCovering(app: App, ids: string[], place: LngLat, signal?: AbortSignal): Promise<Set<string>> {
  if (ids.length === 0) return new Set();
  const covering = await queueAnonymous("spot", signal, async (options) =>
    runJob("covers", { shapes: await shapeTexts(app.db.read, ids), place }, options),
  );
  return new Set(covering);
}

/** The published zones, of any date, whose full shape covers a spot. Smallest first. Anyone may ask. */
export async function zonesCovering(app: App, place: LngLat, signal?: AbortSignal): Promise<Zone[]> {
  const catalog = await currentZoneCatalog(app);
  const near = [...catalog.values()].filter(({ bounds }) => bounds && boundsMeet(bounds, [...place, ...place]));
  const covering = await idsCovering(app, idsOf(near), place, signal);
  return near.filter((zone) => covering.has(zone.id)).sort((a, b) => a.area - b.area);
}
