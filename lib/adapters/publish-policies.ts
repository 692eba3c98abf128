import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Assessment } from "@/lib/changes/assess";
import { loadChecked } from "@/lib/changes/drafts";
import { draftRefSchema } from "@/lib/lifecycle/guards";
import { parseOrRefuse } from "@/lib/refusal";
import { type Manner, publishDrafts } from "./publish-alone";
import { publishingSchema } from "./publish-zones";

const inputSchema = publishingSchema.extend({
  /** Draft zones to publish in the same transaction. */
  zones: z.array(draftRefSchema).default([]),
});

/** Publishes all of the policies and zones, or none. */
export async function publishPolicies(app: App, actor: Actor, input: unknown, manner?: Manner): Promise<Assessment> {
  permit(actor, "policies:publish");
  const { drafts: policies, zones, acknowledged, follow: following } = parseOrRefuse(inputSchema, input);
  const drafts = await loadChecked(app, actor, { zones, policies });
  return app.db.write(actor, (write) => publishDrafts(write, actor, drafts, { following, ...manner }, acknowledged));
}
