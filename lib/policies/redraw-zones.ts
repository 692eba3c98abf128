import { randomUUID } from "node:crypto";
import type { App } from "@/lib/app";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { type PreparedDraft, prepareDraft } from "@/lib/geographies/draft-input";
import { shapeTexts } from "@/lib/lifecycle/geography-columns";
import { notFound } from "@/lib/lifecycle/guards";
import { ownerOf } from "@/lib/timeline/zone-graph";
import type { readBody } from "./draft-input";

/** A new draft zone with a retired one's shape. */
export interface RedrawnZone {
  retiredId: string;
  id: string;
  draft: PreparedDraft;
  /** It is to exist for the rule alone, as the retired one did for its closure. */
  isOwn: boolean;
}

/** A retired zone never comes back, so a rule that is used again there gets a new zone of the same shape and name. */
export async function redrawZones(
  app: App,
  ids: string[],
  { policy, timing, jurisdiction }: ReturnType<typeof readBody>,
): Promise<RedrawnZone[]> {
  if (ids.length === 0) return [];
  const catalog = await currentZoneCatalog(app);
  const shapes = await shapeTexts(app.db.read, ids);
  const redrawn: RedrawnZone[] = [];
  for (const retiredId of new Set(ids)) {
    const zone = catalog.get(retiredId);
    const record = catalog.graph.get(retiredId);
    if (!zone || !record) throw notFound("geography", retiredId);
    const id = randomUUID();
    const isOwn = ownerOf(catalog.graph, record) !== undefined;
    const end = timing.dates?.at(-1)?.end_date ?? policy.end_date;
    const draft = await prepareDraft({
      geography_id: id,
      name: zone.name,
      description: zone.description ?? undefined,
      geography_type: "policy_zone",
      geography_json: JSON.parse(shapes.get(retiredId) as string),
      jurisdiction,
      ...(isOwn && { effective_date: policy.start_date, retire_date: end }),
    });
    redrawn.push({ retiredId, id, draft, isOwn });
  }
  return redrawn;
}
