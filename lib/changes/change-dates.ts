import { z } from "zod";
import { type Actor, permit, permitReach } from "@/lib/access/actor";
import type { Permission } from "@/lib/access/permissions";
import type { App } from "@/lib/app";
import type { AuditSubject, Write } from "@/lib/db/write";
import { hashJson } from "@/lib/hash";
import { noSuchJurisdiction } from "@/lib/jurisdictions/append-revision";
import { requireRows } from "@/lib/lifecycle/guards";
import { KINDS } from "@/lib/lifecycle/kinds";
import { isHeldToSecondPerson } from "@/lib/lifecycle/second-person";
import { jurisdictionName } from "@/lib/mds/jurisdiction";
import { timestampSchema, uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import type { SubjectKind } from "@/lib/timeline/consequences";
import { revisionsOf } from "@/lib/timeline/revisions";
import type { DateWish, Plan } from "@/lib/timeline/wishes";
import { answerOf, type Outcome, outcomeOf, type PlanAnswer } from "./outcome";
import { planFor, type Snapshot, snapshotForPreview, snapshotForWrite } from "./planning";
import { permitPlan, permitPlanReach, writePlan } from "./write-plan";

// Cancelling, moving, prolonging and correcting what is published.

const subject = {
  kind: z.enum(["policy", "geography", "jurisdiction"]),
  id: uuidSchema,
  revision: z.int32().optional(),
};

export const wishSchema = z.discriminatedUnion("action", [
  z.object({ ...subject, action: z.literal("cancel"), all: z.boolean().optional() }),
  z.object({
    ...subject,
    action: z.literal("reschedule"),
    start: timestampSchema.optional(),
    end: timestampSchema.nullish(),
  }),
  z.object({ ...subject, action: z.literal("correct"), kind: z.literal("policy") }),
]);

export const PERMISSIONS: Record<SubjectKind, { write: Permission; publish: Permission }> = {
  ...KINDS,
  jurisdiction: { write: "jurisdictions:write", publish: "jurisdictions:write" },
};

export interface PlannedChange {
  plan: Plan;
  subject: AuditSubject;
}

async function requireSubject({ tx, record }: Snapshot, actor: Actor, { kind, id }: DateWish): Promise<AuditSubject> {
  if (kind === "jurisdiction") {
    const body = revisionsOf(record.revisions, id).at(-1)?.body;
    if (!body) throw noSuchJurisdiction(id);
    permitReach(actor, body.agency_key, "This jurisdiction");
    return { id, name: jurisdictionName(body), jurisdictionKey: body.agency_key };
  }
  const [row] = await requireRows(tx, actor, kind, [id]);
  if (row?.stage !== "published")
    throw new Refusal("conflict", `“${row?.name}” is a draft: edit or delete it instead.`);
  return row;
}

/** Refuses a wish that is out of reach, impossible or already true. */
export async function planChange(snapshot: Snapshot, actor: Actor, wish: DateWish): Promise<PlannedChange> {
  const subject = await requireSubject(snapshot, actor, wish);
  const plan = planFor(snapshot, actor, wish, "all");
  permitPlanReach(actor, plan, snapshot);
  const { zoneCopies, retirements, policies, revisions } = plan.publications;
  if (zoneCopies.length + retirements.size + policies.length + revisions.length === 0) {
    throw new Refusal(
      "conflict",
      `This would change nothing that providers can still be told about “${subject.name}”.`,
    );
  }
  return { plan, subject };
}

/** Stands for what a confirmation showed as "before". */
function basisOf({ consequences }: Plan): string {
  return hashJson(consequences.map(({ before }) => before));
}

export interface ChangePreview {
  outcome: Outcome;
  /** Send it back, and the change is refused if someone else has changed the same things meanwhile. */
  basis: string;
}

export async function previewChange(app: App, actor: Actor, input: unknown): Promise<ChangePreview> {
  const { wish } = parseOrRefuse(z.object({ wish: wishSchema }), input);
  permit(actor, PERMISSIONS[wish.kind].write);
  const snapshot = await snapshotForPreview(app);
  const { plan } = await planChange(snapshot, actor, wish);
  return { outcome: outcomeOf(plan, snapshot.now), basis: basisOf(plan) };
}

/** Publishes a wish within a write. The caller has seen to the second-person rule. */
export async function commitChange(write: Write, actor: Actor, wish: DateWish, basis?: string): Promise<Plan> {
  permit(actor, PERMISSIONS[wish.kind].publish);
  const snapshot = await snapshotForWrite(write);
  const { plan, subject } = await planChange(snapshot, actor, wish);
  if (basis !== undefined && basis !== basisOf(plan)) {
    throw new Refusal("conflict", `“${subject.name}” was changed after you opened this.`, [], { reason: "stale" });
  }
  const dates = wish.action === "reschedule" ? { startDate: wish.start, endDate: wish.end } : {};
  write.audit(wish.kind, wish.action, subject, dates);
  await writePlan(write, actor, plan, snapshot);
  return plan;
}

/** A wish from the MDS API, where nothing can wait for review. */
export async function changeThroughApi(app: App, actor: Actor, wish: DateWish, isDryRun: boolean): Promise<PlanAnswer> {
  permit(actor, PERMISSIONS[wish.kind].publish);
  if (isDryRun) {
    const snapshot = await snapshotForPreview(app);
    await refuseUnreviewed(snapshot, actor, wish);
    const { plan } = await planChange(snapshot, actor, wish);
    permitPlan(actor, plan);
    // Nothing is published, so there are no ids to give.
    return { ...answerOf(plan), published: { geographies: [], policies: [] } };
  }
  return app.db.write(actor, async (write) => {
    await refuseUnreviewed(await snapshotForWrite(write), actor, wish);
    return answerOf(await commitChange(write, actor, wish));
  });
}

async function refuseUnreviewed(snapshot: Snapshot, actor: Actor, wish: DateWish): Promise<void> {
  if (!(await isHeldToSecondPerson(snapshot.tx, actor))) return;
  await requireSubject(snapshot, actor, wish);
  const message = "This agency requires a second person to publish. Submit the change for review on the screens.";
  throw new Refusal("forbidden", message);
}
