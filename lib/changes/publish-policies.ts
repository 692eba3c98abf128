import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { preparePublication } from "@/lib/geographies/publication";
import { draftRefSchema } from "@/lib/lifecycle/guards";
import { type CheckedPolicy, loadDrafts } from "@/lib/policies/draft";
import { parseOrRefuse } from "@/lib/refusal";
import { surveyZones } from "./check-policies";
import { type CheckedDrafts, commitDrafts, type Drafts } from "./drafts";
import { followSchema } from "./following";

const inputSchema = z.object({
  drafts: z.array(draftRefSchema).min(1, "must name at least one"),
  /** Draft zones to publish in the same transaction. */
  zones: z.array(draftRefSchema).default([]),
  acknowledged: z.boolean().default(false),
  follow: followSchema,
});

/** Publishes all of the policies and zones, or none. */
export async function publishPolicies(app: App, actor: Actor, input: unknown): Promise<CheckedPolicy[]> {
  return (await publishPolicyDrafts(app, actor, input, {})).policies;
}

/** The same for the MDS API, which answers with the plan's cautions. */
export async function publishPolicyDrafts(
  app: App,
  actor: Actor,
  input: unknown,
  manner: Pick<Drafts, "literal">,
): Promise<CheckedDrafts> {
  permit(actor, "policies:publish");
  const { drafts: refs, zones: zoneRefs, ...choices } = parseOrRefuse(inputSchema, input);
  const policies = await loadDrafts(app.db.read, actor, refs);
  const { overlaps } = await surveyZones(app, actor, policies);
  const zones = zoneRefs.length > 0 ? await preparePublication(app, actor, zoneRefs) : undefined;
  return app.db.write(actor, (write) =>
    commitDrafts(write, actor, { zones, policies, overlaps, ...choices, ...manner }),
  );
}
