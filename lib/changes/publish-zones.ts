import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { zoneOf } from "@/lib/geographies/catalog";
import { type PublishedZone, preparePublication } from "@/lib/geographies/publication";
import { lightRows } from "@/lib/lifecycle/geography-columns";
import { draftRefSchema } from "@/lib/lifecycle/guards";
import { parseOrRefuse } from "@/lib/refusal";
import type { Plan } from "@/lib/timeline/wishes";
import { commitDrafts, type Drafts } from "./drafts";
import { followSchema } from "./following";

const inputSchema = z.object({
  drafts: z.array(draftRefSchema).min(1, "must name at least one"),
  acknowledged: z.boolean().default(false),
  follow: followSchema,
});

/** Publishes all of the drafts, or none. */
export async function publishGeographies(app: App, actor: Actor, input: unknown): Promise<PublishedZone[]> {
  return (await publishZoneDrafts(app, actor, input, {})).zones;
}

/** The same for the MDS API, which has its own way to say what follows and answers with the plan. */
export async function publishZoneDrafts(
  app: App,
  actor: Actor,
  input: unknown,
  manner: Pick<Drafts, "follow" | "literal">,
): Promise<{ zones: PublishedZone[]; plan: Plan }> {
  permit(actor, "geographies:publish");
  const { drafts, ...choices } = parseOrRefuse(inputSchema, input);
  const publication = await preparePublication(app, actor, drafts);
  return app.db.write(actor, async (write) => {
    const { zones, plan } = await commitDrafts(write, actor, { zones: publication, ...choices, ...manner });
    const rows = await lightRows(
      write.tx,
      zones.map(({ id }) => id),
    );
    return {
      plan,
      zones: rows.map((row, index) => ({ ...zoneOf(row, write.now), warnings: zones[index]?.findings ?? [] })),
    };
  });
}
