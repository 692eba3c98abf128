import { randomUUID } from "node:crypto";
import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { checkGeometry } from "@/lib/geographies/check";
import { insertDraft } from "@/lib/geographies/create";
import { prepareDraft } from "@/lib/geographies/draft-input";
import type { Bounds } from "@/lib/geometry/types";
import { handOver, remarkSchema } from "@/lib/lifecycle/review";
import { mayPublishOwnWork } from "@/lib/lifecycle/second-person";
import { requirePublishable } from "@/lib/lifecycle/verdict";
import { emptyForm, rulesOf } from "@/lib/mds/policy/preset-form";
import { NOTICE_MS } from "@/lib/mds/policy/schema";
import { MODES, nameSchema, timestampSchema, toMdsText } from "@/lib/mds/values";
import { insertPolicy } from "@/lib/policies/create";
import { datesSchema } from "@/lib/policies/draft-input";
import { badField, parseOrRefuse } from "@/lib/refusal";
import { commitDrafts } from "./drafts";
import type { Submitted } from "./requests";

const URGENT = "Urgent: it starts 20 minutes after you publish it.";

const inputSchema = z.object({
  geography_json: z.unknown(),
  reason: nameSchema,
  /** Absent in an emergency, which starts as soon as it can. */
  start_date: timestampSchema.nullish(),
  end_date: timestampSchema.nullish(),
  /** Several dates, in place of one start and end. They share the zone. */
  dates: datesSchema.nullish(),
  /** For the reviewer, where there is one. */
  note: remarkSchema.default(""),
  mode_id: z.enum(MODES).default("micromobility"),
  jurisdiction: nameSchema.nullish(),
  acknowledged: z.boolean().default(false),
});

/** A closure, for an emergency or an event: a zone and a ban on riding in it, which are published together and end together. */
export async function closeArea(app: App, actor: Actor, input: unknown): Promise<Submitted> {
  permit(actor, "policies:write");
  const { geography_json, reason, dates, mode_id, jurisdiction, acknowledged, note, ...given } = parseOrRefuse(
    inputSchema,
    input,
  );
  const start_date = dates?.[0]?.start_date ?? given.start_date ?? undefined;
  const end_date = dates?.[0]?.end_date ?? given.end_date;
  if (!end_date) throw badField("end_date", "is required");
  const retireDate = dates?.at(-1)?.end_date ?? end_date;
  if (start_date && end_date <= start_date) throw badField("end_date", "must be after the closure starts");
  if (end_date <= app.now() + NOTICE_MS) {
    throw badField("end_date", "must be more than 20 minutes from now, which is the soonest that a closure can start");
  }
  const [id, name] = [randomUUID(), toMdsText(`${reason} (closed area)`)];
  const fields = {
    geography_id: id,
    name,
    description: reason,
    geography_type: "policy_zone",
    retire_date: retireDate,
  };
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
      retireDate,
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
      dates && dates.length > 1 ? { dates } : {},
    );
    const published = await mayPublishOwnWork(write.tx, actor, "policy");
    if (published) {
      const zones = { drafts: [{ ...zone, shape }], geometry };
      await commitDrafts(write, actor, { zones, policies: [draft], acknowledged });
    } else await handOver(write, "policy", draft, start_date ? note : `${URGENT} ${note}`.trim());
    return { id: draft.id, published };
  });
}
