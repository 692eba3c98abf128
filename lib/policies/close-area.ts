import { randomUUID } from "node:crypto";
import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { checkGeometry } from "@/lib/geographies/check";
import { insertDraft } from "@/lib/geographies/create";
import { prepareDraft } from "@/lib/geographies/draft-input";
import { commitPublication } from "@/lib/geographies/publication";
import type { Bounds } from "@/lib/geometry/types";
import { handOver, remarkSchema } from "@/lib/lifecycle/review";
import { requirePublishable } from "@/lib/lifecycle/verdict";
import { emptyForm, rulesOf } from "@/lib/mds/policy/preset-form";
import { MODES, nameSchema, timestampSchema, toMdsText } from "@/lib/mds/values";
import { badField, parseOrRefuse } from "@/lib/refusal";
import { insertPolicy } from "./create";
import { type Issued, mayPublishOwnWork } from "./issue";
import { commitPolicies } from "./publication";
import { earliestStart } from "./settle";

const URGENT = "Urgent: it starts 20 minutes after you publish it.";

const inputSchema = z.object({
  geography_json: z.unknown(),
  reason: nameSchema,
  /** Absent in an emergency, which starts as soon as it can. */
  start_date: timestampSchema.nullish(),
  end_date: timestampSchema,
  /** For the reviewer, where there is one. */
  note: remarkSchema.default(""),
  mode_id: z.enum(MODES).default("micromobility"),
  jurisdiction: nameSchema.nullish(),
  acknowledged: z.boolean().default(false),
});

/** A closure, for an emergency or an event: a zone and a ban on riding in it, which are published together and end together. */
export async function closeArea(app: App, actor: Actor, input: unknown): Promise<Issued> {
  permit(actor, "policies:write");
  const { geography_json, reason, end_date, mode_id, jurisdiction, acknowledged, note, ...given } = parseOrRefuse(
    inputSchema,
    input,
  );
  const start_date = given.start_date ?? undefined;
  if (start_date && end_date <= start_date) throw badField("end_date", "must be after the closure starts");
  if (end_date <= earliestStart({}, app.now())) {
    throw badField("end_date", "must be more than 20 minutes from now, which is the soonest that a closure can start");
  }
  const [id, name] = [randomUUID(), toMdsText(`${reason} (closed area)`)];
  const fields = { geography_id: id, name, description: reason, geography_type: "policy_zone", retire_date: end_date };
  const prepared = await prepareDraft({ ...fields, effective_date: start_date, geography_json, jurisdiction });
  const { shape, west, south, east, north, area } = prepared.stored;
  const geometry = await checkGeometry(app, [
    {
      id,
      name,
      shape,
      type: fields.geography_type,
      jurisdictionKey: jurisdiction ?? actor.jurisdictions?.[0] ?? null,
      prevIds: [],
      bounds: west === null ? null : ([west, south, east, north] as Bounds),
      effectiveDate: start_date ?? null,
      retireDate: end_date,
    },
  ]);
  requirePublishable([{ id, name, findings: geometry.get(id) ?? [] }], acknowledged);
  if (area === 0) throw badField("geography_json", "must enclose an area");

  const rules = rulesOf({ ...emptyForm("no-riding"), zones: [id], messages: { en: reason } });
  return app.db.write(actor, async (write) => {
    const zone = await insertDraft(write, actor, prepared);
    const draft = await insertPolicy(
      write,
      actor,
      { name: toMdsText(`Closure: ${reason}`), description: reason, mode_id, start_date, end_date, rules },
      jurisdiction,
    );
    const published = await mayPublishOwnWork(write.tx, actor);
    if (published) {
      await commitPublication(write, actor, { drafts: [{ ...zone, shape }], geometry }, { acknowledged });
      await commitPolicies(write, actor, [draft], { acknowledged });
    } else await handOver(write, "policy", draft, start_date ? note : `${URGENT} ${note}`.trim());
    return { id: draft.id, published };
  });
}
