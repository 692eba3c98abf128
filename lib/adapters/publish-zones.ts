import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { loadChecked } from "@/lib/changes/drafts";
import { followSchema } from "@/lib/changes/following";
import { zoneOf } from "@/lib/geographies/catalog";
import type { Zone } from "@/lib/geographies/zone";
import type { Finding } from "@/lib/geometry/types";
import { idsOf } from "@/lib/group-by";
import { lightRows } from "@/lib/lifecycle/geography-columns";
import { draftRefSchema } from "@/lib/lifecycle/guards";
import { parseOrRefuse } from "@/lib/refusal";
import type { Plan } from "@/lib/timeline/wishes";
import { type Manner, publishDrafts } from "./publish-alone";

type PublishedZone = Zone & { warnings: Finding[] };

export const publishingSchema = z.object({
  drafts: z.array(draftRefSchema).min(1, "must name at least one"),
  acknowledged: z.boolean().default(false),
  follow: followSchema,
});

/** Publishes all of the drafts, or none. The MDS API has its own way to say what follows, which it gives in `manner`. */
export async function publishGeographies(
  app: App,
  actor: Actor,
  input: unknown,
  manner?: Manner,
): Promise<{ zones: PublishedZone[]; plan: Plan }> {
  permit(actor, "geographies:publish");
  const { drafts: refs, acknowledged, follow: following } = parseOrRefuse(publishingSchema, input);
  const drafts = await loadChecked(app, actor, { zones: refs, policies: [] });
  return app.db.write(actor, async (write) => {
    const { zones, plan } = await publishDrafts(write, actor, drafts, { following, ...manner }, acknowledged);
    const rows = await lightRows(write.tx, idsOf(zones));
    return {
      plan,
      zones: rows.map((row, index) => ({ ...zoneOf(row, write.now), warnings: zones[index]?.findings ?? [] })),
    };
  });
}
