import { randomUUID } from "node:crypto";
import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { insertDraft } from "@/lib/geographies/create";
import { removeDrafts } from "@/lib/lifecycle/delete-drafts";
import { draftRefSchema } from "@/lib/lifecycle/guards";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { uuidListSchema, uuidSchema } from "@/lib/mds/values";
import { badField, parseOrRefuse } from "@/lib/refusal";
import { insertPolicy } from "./create";
import type { Draft } from "./draft";
import { readBody } from "./draft-input";
import { redrawZones } from "./redraw-zones";
import { rewritePolicy } from "./update";

const MOST_ROWS = 500;

const tableSchema = z.object({
  /** A row with an `id` is that draft's new contents. */
  rows: z
    .array(z.object({ id: uuidSchema.optional(), policy: z.unknown() }))
    .min(1, "must hold at least one row")
    .max(MOST_ROWS),
  /** The drafts of rows that were emptied. */
  dropped: z.array(draftRefSchema).max(MOST_ROWS).default([]),
  /** Retired zones that the rows name, each of which is to be drawn again. */
  redrawn: uuidListSchema.default([]),
});

/**
 * Saves a cap for each provider, all or none. MDS names providers on a policy and not on a rule, so each row is a draft.
 * They share a `table`, by which the form opens them together again.
 */
export async function saveTable(app: App, actor: Actor, input: unknown): Promise<Draft[]> {
  permit(actor, "policies:write");
  const { rows, dropped, redrawn } = parseOrRefuse(tableSchema, input);
  const ids = [...rows, ...dropped].flatMap(({ id }) => id ?? []);
  if (new Set(ids).size < ids.length) throw badField("rows", "must not name a draft twice");
  const table = rows.length > 1 ? randomUUID() : undefined;
  const bodies = rows.map(({ id, policy }) => {
    const body = readBody(policy);
    return { id, ...body, timing: { ...body.timing, ...(table && { table }) } };
  });
  const named = new Set(geographiesOf(bodies.flatMap(({ policy }) => policy.rules)));
  if (!redrawn.every((id) => named.has(id))) throw badField("redrawn", "must hold only zones that the rows name");
  const zones = await redrawZones(app, redrawn, bodies[0] as (typeof bodies)[number]);
  const newIds = new Map(zones.map(({ retiredId, id }) => [retiredId, id]));
  for (const rule of bodies.flatMap(({ policy }) => policy.rules))
    rule.geographies = rule.geographies.map((id) => newIds.get(id) ?? id);
  return app.db.write(actor, async (write) => {
    for (const { draft } of zones) await insertDraft(write, actor, draft);
    if (dropped.length > 0) await removeDrafts(write, actor, "policy", dropped);
    const drafts: Draft[] = [];
    for (const { id, ...body } of bodies) {
      const { policy, jurisdiction, timing } = body;
      drafts.push(
        await (id ? rewritePolicy(write, actor, id, body) : insertPolicy(write, actor, policy, jurisdiction, timing)),
      );
    }
    const { id: ruleId } = drafts[0] as Draft;
    for (const { id, isOwn } of zones) if (isOwn) await write.tx.zoneFact.createMany({ data: { zoneId: id, ruleId } });
    return drafts;
  });
}
