import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { draftRefSchema } from "@/lib/lifecycle/guards";
import { parseOrRefuse } from "@/lib/refusal";
import { followSchema } from "./dependents";
import { commitPublication, type PublishedZone, preparePublication } from "./publication";

const inputSchema = z.object({
  drafts: z.array(draftRefSchema).min(1, "must name at least one"),
  acknowledged: z.boolean().default(false),
  follow: followSchema,
});

/** Publishes all of the drafts, or none. */
export async function publishGeographies(app: App, actor: Actor, input: unknown): Promise<PublishedZone[]> {
  permit(actor, "geographies:publish");
  const { drafts, ...choices } = parseOrRefuse(inputSchema, input);
  const publication = await preparePublication(app, actor, drafts);
  return app.db.write(actor, (write) => commitPublication(write, actor, publication, choices));
}
