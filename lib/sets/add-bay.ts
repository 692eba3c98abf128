import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { insertDraft } from "@/lib/geographies/create";
import { prepareDraft } from "@/lib/geographies/draft-input";
import type { Zone } from "@/lib/geographies/zone";
import { bayAround } from "@/lib/geometry/bay";
import { nameSchema, textSchema } from "@/lib/mds/values";
import { parseOrRefuse } from "@/lib/refusal";
import { joinSet, requireSet } from "./store";

const place = z.tuple([z.number().min(-180).max(180), z.number().min(-89).max(89)]);

const inputSchema = z.object({
  name: nameSchema,
  /** Its centre, or its two ends along the kerb. */
  places: z.union(
    [z.tuple([place]), z.tuple([place, place])],
    "must be one place or two, each a longitude and a latitude",
  ),
  /** Metres. */
  width: z.number(),
  capacity: z.int("must be a whole number").min(1).max(100_000).optional(),
  type: textSchema.nullish(),
});

/** Makes a draft zone in a set. The set's policies take it in when it is published. */
export async function addBay(app: App, actor: Actor, setId: unknown, input: unknown): Promise<Zone> {
  permit(actor, "geographies:write");
  const { jurisdictionKey } = await requireSet(app.db.read, actor, setId);
  const { name, places, width, capacity, type } = parseOrRefuse(inputSchema, input);
  const feature = { type: "Feature", properties: { name, capacity }, geometry: bayAround(places, width) };
  const draft = await prepareDraft({
    name,
    geography_type: type,
    geography_json: { type: "FeatureCollection", features: [feature] },
    jurisdiction: jurisdictionKey,
  });
  return app.db.write(actor, async (write) => {
    const set = await requireSet(write.tx, actor, setId);
    const zone = await insertDraft(write, actor, draft);
    await joinSet(write, actor, set, [zone.id]);
    return zone;
  });
}
