import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { carryOver, followSchema } from "@/lib/geographies/dependents";
import { changesOf, commitPublication, preparePublication } from "@/lib/geographies/publication";
import { draftRefSchema } from "@/lib/lifecycle/guards";
import { parseOrRefuse } from "@/lib/refusal";
import { loadDrafts } from "./draft";
import { commitPolicies, surveyZones } from "./publication";
import type { Settled } from "./settle";

const inputSchema = z.object({
  drafts: z.array(draftRefSchema).min(1, "must name at least one"),
  /** Draft zones to publish in the same transaction. */
  zones: z.array(draftRefSchema).default([]),
  acknowledged: z.boolean().default(false),
  follow: followSchema,
});

/** Publishes all of the policies and zones, or none. */
export async function publishPolicies(app: App, actor: Actor, input: unknown): Promise<Settled[]> {
  permit(actor, "policies:publish");
  const { drafts: refs, zones: zoneRefs, acknowledged, follow } = parseOrRefuse(inputSchema, input);
  const drafts = await loadDrafts(app.db.read, actor, refs);
  const { overlaps } = await surveyZones(app, actor, drafts);
  const zones = zoneRefs.length > 0 ? await preparePublication(app, actor, zoneRefs) : undefined;
  return app.db.write(actor, async (write) => {
    if (zones) await commitPublication(write, actor, zones, { acknowledged });
    const published = await commitPolicies(write, actor, drafts, { overlaps, acknowledged });
    if (zones) await carryOver(write, actor, follow, changesOf(zones.drafts, write.now));
    return published;
  });
}
