import { randomUUID } from "node:crypto";
import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { assess } from "@/lib/changes/assess";
import { type Drafts, publishing } from "@/lib/changes/drafts";
import type { Preview } from "@/lib/changes/preview";
import { unseenProposal } from "@/lib/changes/proposal";
import { snapshotForPreview } from "@/lib/changes/snapshot";
import { zoneOf } from "@/lib/geographies/catalog";
import { checkGeometry } from "@/lib/geographies/check";
import { insertDraft } from "@/lib/geographies/create";
import { contentColumns, type PreparedDraft, prepareDraft } from "@/lib/geographies/draft-input";
import { newRecordColumns } from "@/lib/lifecycle/draft-columns";
import type { LifecycleRow } from "@/lib/lifecycle/kinds";
import { requirePublishable } from "@/lib/lifecycle/publishable";
import { remarkSchema } from "@/lib/lifecycle/review";
import { MODES } from "@/lib/mds/modes";
import { emptyForm, rulesOf } from "@/lib/mds/policy/preset-form";
import { NOTICE_MS } from "@/lib/mds/policy/schema";
import { nameSchema, timestampSchema, toMdsText, uuidSchema } from "@/lib/mds/values";
import { insertPolicy } from "@/lib/policies/create";
import { type Draft, type DraftTiming, draftOf } from "@/lib/policies/draft";
import { rowOf } from "@/lib/policies/draft-input";
import { datesSchema, typedDatesSchema } from "@/lib/policies/timing-input";
import { insertChanges } from "@/lib/proposals/changes";
import type { Submitted } from "@/lib/proposals/listed-proposal";
import { publishOrSubmit } from "@/lib/proposals/publish";
import { showAssessment } from "@/lib/proposals/show";
import { requireUnpublished } from "@/lib/proposals/store";
import { badField, parseOrRefuse } from "@/lib/refusal";
import { type PlanSummary, summaryOf } from "./plan-answer";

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
  typed_dates: typedDatesSchema.nullish(),
  /** For the reviewer, where there is one. */
  note: remarkSchema.default(""),
  mode_id: z.enum(MODES).default("micromobility"),
  jurisdiction: nameSchema.nullish(),
  acknowledged: z.boolean().default(false),
  /** The proposal that it goes into, in place of being published. */
  proposal: uuidSchema.nullish(),
});

type ClosureInput = z.output<typeof inputSchema>;

/** A closure's zone and ban, before they are saved. */
interface ClosureDrafts extends Drafts {
  prepared: PreparedDraft;
  zone: Drafts["zones"][number];
  ban: Draft;
  timing: DraftTiming;
}

async function draftsOfClosure(app: App, actor: Actor, input: ClosureInput): Promise<ClosureDrafts> {
  const { geography_json, reason, dates, mode_id, jurisdiction } = input;
  const now = app.now();
  const start = dates?.[0]?.start_date ?? input.start_date ?? undefined;
  const end = dates?.[0]?.end_date ?? input.end_date;
  if (!end) throw badField("end_date", "is required");
  if (start && end <= start) throw badField("end_date", "must be after the closure starts");
  if (end <= now + NOTICE_MS) {
    throw badField("end_date", "must be more than 20 minutes from now, which is the soonest that a closure can start");
  }
  const zoneId = randomUUID();
  const ruleId = randomUUID();
  const prepared = await prepareDraft({
    geography_id: zoneId,
    name: toMdsText(`${reason} (closed area)`),
    description: reason,
    geography_type: ZONE_TYPE,
    effective_date: start,
    retire_date: dates?.at(-1)?.end_date ?? end,
    geography_json,
    jurisdiction,
  });
  const jurisdictionKey = jurisdiction ?? actor.jurisdictions?.[0] ?? null;
  const columnsOf = (id: string, name: string): LifecycleRow =>
    newRecordColumns({ now }, actor, { id, name, jurisdictionKey, prevIds: [] });
  const zoneRow = { ...columnsOf(zoneId, prepared.name), ...contentColumns(prepared) };
  const zone = { ...zoneOf(zoneRow, now), shape: zoneRow.shape, ruleId };

  const name = toMdsText(`Closure: ${reason}`);
  const rules = rulesOf({ ...emptyForm("no-riding"), zones: [zoneId], messages: { en: reason } });
  const policy = { name, description: reason, mode_id, start_date: start, end_date: end, rules };
  const timing: DraftTiming = {
    ...(dates && dates.length > 1 && { dates }),
    ...(dates && input.typed_dates && { typedDates: input.typed_dates }),
    ...(start === undefined && !input.proposal && { emergency: true }),
  };
  const ban = draftOf(rowOf(columnsOf(ruleId, name), policy, timing));
  const geometry = await checkGeometry(app, [zone]);
  return { zones: [zone], geometry, policies: [ban], overlaps: [], prepared, zone, ban, timing };
}

/** What a closure would do. Its zone is left out of the consequences, since that only comes and goes with the ban. */
export async function previewClosure(
  app: App,
  actor: Actor,
  given: unknown,
): Promise<Preview & { outcome: PlanSummary }> {
  permit(actor, "policies:write");
  const input = parseOrRefuse(inputSchema, given);
  const drafts = await draftsOfClosure(app, actor, input);
  const holder = input.proposal ? (await requireUnpublished(app.db.read, actor, input.proposal)).row : undefined;
  const fields = holder && { title: holder.title, effectiveDate: holder.effectiveDate };
  const proposal = unseenProposal(actor, publishing("policy", drafts.policies), fields);
  const preview = await showAssessment(actor, await assess(await snapshotForPreview(app), actor, proposal, drafts));
  const consequences = preview.consequences.filter(({ kind }) => kind === "policy");
  return { ...preview, consequences, outcome: summaryOf({ ...preview, consequences }) };
}

/** A closure, for an emergency or an event: a ban on riding, and a zone that exists only for it. */
export async function closeArea(app: App, actor: Actor, given: unknown): Promise<Submitted> {
  permit(actor, "policies:write");
  const input = parseOrRefuse(inputSchema, given);
  const { jurisdiction, acknowledged, note } = input;
  const { prepared, zone, ban, timing, ...drafts } = await draftsOfClosure(app, actor, input);
  const findings = drafts.geometry.get(zone.id) ?? [];
  requirePublishable([{ id: zone.id, name: zone.name, findings }], acknowledged || Boolean(input.proposal));
  if (zone.area === 0) throw badField("geography_json", "must enclose an area");

  return app.db.write(actor, async (write) => {
    await insertDraft(write, actor, prepared);
    await write.tx.zoneFact.createMany({ data: { zoneId: zone.id, ruleId: ban.id } });
    await insertPolicy(write, actor, ban.policy, jurisdiction, timing);
    const changes = publishing("policy", [ban]);
    if (input.proposal) {
      await insertChanges(write, actor, input.proposal, changes);
      return { id: ban.id, published: false };
    }
    if (timing.emergency) write.audit("policy", "declare-emergency", ban);
    const { published } = await publishOrSubmit(write, actor, unseenProposal(actor, changes), drafts, {
      consent: { warnings: acknowledged, cautions: true },
      note: timing.emergency ? `${URGENT} ${note}`.trim() : note,
    });
    return { id: ban.id, published };
  });
}
