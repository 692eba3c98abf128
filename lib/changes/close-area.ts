import { randomUUID } from "node:crypto";
import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { checkGeometry } from "@/lib/geographies/check";
import { insertDraft } from "@/lib/geographies/create";
import { prepareDraft } from "@/lib/geographies/draft-input";
import type { Bounds } from "@/lib/geometry/types";
import { requirePublishable } from "@/lib/lifecycle/publishable";
import { handOver, remarkSchema } from "@/lib/lifecycle/review";
import { mayPublishOwnWork } from "@/lib/lifecycle/second-person";
import { MODES } from "@/lib/mds/modes";
import { emptyForm, rulesOf } from "@/lib/mds/policy/preset-form";
import { NOTICE_MS, type PolicyDraft } from "@/lib/mds/policy/schema";
import { nameSchema, timestampSchema, toMdsText } from "@/lib/mds/values";
import { insertPolicy } from "@/lib/policies/create";
import type { DraftTiming } from "@/lib/policies/draft";
import { datesSchema } from "@/lib/policies/draft-input";
import { declareEmergency } from "@/lib/policies/emergency";
import { badField, parseOrRefuse } from "@/lib/refusal";
import type { Wish } from "@/lib/timeline/wishes";
import { commitDrafts } from "./drafts";
import { type Outcome, outcomeOf } from "./outcome";
import { planFor, snapshotForPreview } from "./planning";
import type { Submitted } from "./requests";

const ZONE_TYPE = "policy_zone";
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

type ClosureInput = z.output<typeof inputSchema>;

interface Closure {
  id: string;
  name: string;
  start: number | undefined;
  retireDate: number;
  jurisdictionKey: string | null;
  zone: Awaited<ReturnType<typeof prepareDraft>>;
  policy: PolicyDraft;
  timing: DraftTiming;
}

/** The zone and the ban that a closure is made of. */
async function closureOf(app: App, actor: Actor, input: ClosureInput): Promise<Closure> {
  const { geography_json, reason, dates, mode_id, jurisdiction } = input;
  const start = dates?.[0]?.start_date ?? input.start_date ?? undefined;
  const end = dates?.[0]?.end_date ?? input.end_date;
  if (!end) throw badField("end_date", "is required");
  if (start && end <= start) throw badField("end_date", "must be after the closure starts");
  if (end <= app.now() + NOTICE_MS) {
    throw badField("end_date", "must be more than 20 minutes from now, which is the soonest that a closure can start");
  }
  const [id, name] = [randomUUID(), toMdsText(`${reason} (closed area)`)];
  const retireDate = dates?.at(-1)?.end_date ?? end;
  const zone = await prepareDraft({
    geography_id: id,
    name,
    description: reason,
    geography_type: ZONE_TYPE,
    effective_date: start,
    retire_date: retireDate,
    geography_json,
    jurisdiction,
  });
  const rules = rulesOf({ ...emptyForm("no-riding"), zones: [id], messages: { en: reason } });
  const words = { name: toMdsText(`Closure: ${reason}`), description: reason };
  return {
    id,
    name,
    start,
    retireDate,
    jurisdictionKey: jurisdiction ?? actor.jurisdictions?.[0] ?? null,
    zone,
    policy: { ...words, mode_id, start_date: start, end_date: end, rules },
    timing: dates && dates.length > 1 ? { dates } : {},
  };
}

/** What a closure would do to the rules. Its zone is left out, since that only comes and goes with the ban. */
export async function previewClosure(app: App, actor: Actor, input: unknown): Promise<{ outcome: Outcome }> {
  permit(actor, "policies:write");
  const closure = await closureOf(app, actor, parseOrRefuse(inputSchema, input));
  const { id, name, start, retireDate, jurisdictionKey, timing } = closure;
  const snapshot = await snapshotForPreview(app);
  const { area, shape } = closure.zone.stored;
  const zone = { id, name, retireDate, prevIds: [], area, jurisdictionKey, start: Math.max(start ?? 0, snapshot.now) };
  const policy = { ...closure.policy, policy_id: randomUUID(), record: { private: false, jurisdictionKey } };
  const wish: Wish = { action: "publish", zones: [zone], policies: [{ policy, start, ...timing }], literal: false };
  const plan = planFor(snapshot, actor, wish, []);
  const consequences = plan.consequences.filter(({ kind }) => kind === "policy");
  return { outcome: await outcomeOf(snapshot, { ...plan, consequences }, [[id, shape]]) };
}

/** A closure, for an emergency or an event: a zone and a ban on riding in it, which are published together and end together. */
export async function closeArea(app: App, actor: Actor, given: unknown): Promise<Submitted> {
  permit(actor, "policies:write");
  const input = parseOrRefuse(inputSchema, given);
  const { jurisdiction, acknowledged, note } = input;
  const {
    id,
    name,
    start,
    retireDate,
    jurisdictionKey,
    zone: prepared,
    policy,
    timing,
  } = await closureOf(app, actor, input);
  const { shape, west, south, east, north, area } = prepared.stored;
  const geometry = await checkGeometry(app, [
    {
      id,
      name,
      shape,
      type: ZONE_TYPE,
      jurisdictionKey,
      prevIds: [],
      bounds: west === null ? null : ([west, south, east, north] as Bounds),
      effectiveDate: start ?? null,
      retireDate,
    },
  ]);
  requirePublishable([{ id, name, findings: geometry.get(id) ?? [] }], acknowledged);
  if (area === 0) throw badField("geography_json", "must enclose an area");

  return app.db.write(actor, async (write) => {
    const zone = await insertDraft(write, actor, prepared);
    const draft = await insertPolicy(write, actor, policy, jurisdiction, timing);
    const isEmergency = start === undefined;
    if (isEmergency) declareEmergency(write, draft);
    const published = await mayPublishOwnWork(write.tx, actor, "policy");
    if (published) {
      const zones = { drafts: [{ ...zone, shape }], geometry };
      await commitDrafts(write, actor, { zones, policies: [draft], acknowledged, isEmergency });
    } else await handOver(write, "policy", draft, start ? note : `${URGENT} ${note}`.trim());
    return { id: draft.id, published };
  });
}
