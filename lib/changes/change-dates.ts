import { z } from "zod";
import { type Actor, permit, permitReach } from "@/lib/access/actor";
import type { Permission } from "@/lib/access/permissions";
import type { App } from "@/lib/app";
import type { AuditSubject, Write } from "@/lib/db/write";
import { hashJson } from "@/lib/hash";
import { noSuchJurisdiction } from "@/lib/jurisdictions/append-revision";
import { findRows, requireRows } from "@/lib/lifecycle/guards";
import { KINDS } from "@/lib/lifecycle/kinds";
import { isHeldToSecondPerson } from "@/lib/lifecycle/second-person";
import { jurisdictionName } from "@/lib/mds/jurisdiction";
import { zonesPhrase } from "@/lib/mds/policy/phrases";
import { timestampSchema, uuidListSchema, uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { requireSet } from "@/lib/sets/store";
import { revisionsOf } from "@/lib/timeline/revisions";
import type { ChangeWish, Plan } from "@/lib/timeline/wishes";
import { noticeCautions } from "./check-notice";
import { answerOf, type Outcome, outcomeOf, type PlanAnswer } from "./outcome";
import { planFor, type Snapshot, snapshotForPreview, snapshotForWrite } from "./planning";
import { permitPlan, permitPlanReach, writePlan } from "./write-plan";

// Cancelling, moving, prolonging and correcting what is published, and changing a set's members.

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
  z.object({
    action: z.literal("change-members"),
    kind: z.literal("set"),
    id: uuidSchema,
    add: uuidListSchema.optional(),
    remove: uuidListSchema.optional(),
    close: z.object({ zoneIds: uuidListSchema, start: timestampSchema, end: timestampSchema }).optional(),
    reopen: uuidListSchema.optional(),
  }),
]);

export const PERMISSIONS: Record<ChangeWish["kind"], { write: Permission; publish: Permission }> = {
  ...KINDS,
  set: { write: "geographies:write", publish: "policies:publish" },
  jurisdiction: { write: "jurisdictions:write", publish: "jurisdictions:write" },
};

export interface PlannedChange {
  plan: Plan;
  subject: AuditSubject;
}

async function requireSubject({ tx, record }: Snapshot, actor: Actor, wish: ChangeWish): Promise<AuditSubject> {
  if (wish.kind === "set") {
    const { add = [], remove = [], reopen = [], close } = wish;
    const set = await requireSet(tx, actor, wish.id);
    await requireRows(tx, actor, "geography", [...add, ...remove, ...reopen, ...(close?.zoneIds ?? [])]);
    return set;
  }
  const { kind, id } = wish;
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

export function publishesAnything({ publications }: Plan): boolean {
  const { zoneCopies, retirements, policies, revisions } = publications;
  return zoneCopies.length + retirements.size + policies.length + revisions.length > 0;
}

/** Refuses a wish that is out of reach, impossible or already true. */
export async function planChange(snapshot: Snapshot, actor: Actor, wish: ChangeWish): Promise<PlannedChange> {
  const subject = await requireSubject(snapshot, actor, wish);
  const plan = planFor(snapshot, actor, wish, "all");
  permitPlanReach(actor, plan, snapshot);
  if (wish.kind !== "set" && !publishesAnything(plan)) {
    throw new Refusal(
      "conflict",
      `This would change nothing that providers can still be told about “${subject.name}”.`,
    );
  }
  plan.cautions.push(...noticeCautions(snapshot, plan, wish));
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
  /** False for a change to a set that no published policy has to follow. */
  publishes: boolean;
}

export async function previewChange(app: App, actor: Actor, input: unknown): Promise<ChangePreview> {
  const { wish } = parseOrRefuse(z.object({ wish: wishSchema }), input);
  permit(actor, PERMISSIONS[wish.kind].write);
  const snapshot = await snapshotForPreview(app);
  const { plan } = await planChange(snapshot, actor, wish);
  return { outcome: await outcomeOf(snapshot, plan), basis: basisOf(plan), publishes: publishesAnything(plan) };
}

async function detailOf({ tx }: Write, wish: ChangeWish): Promise<Record<string, unknown>> {
  if (wish.action === "reschedule") return { startDate: wish.start, endDate: wish.end };
  if (wish.kind !== "set") return {};
  const names = async (ids: string[] = []): Promise<string | undefined> =>
    ids.length > 0
      ? zonesPhrase([...(await findRows(tx, "geography", ids)).values()].map(({ name }) => name))
      : undefined;
  return {
    added: await names(wish.add),
    removed: await names(wish.remove),
    reopened: await names(wish.reopen),
    closed: await names(wish.close?.zoneIds),
    startDate: wish.close?.start,
    endDate: wish.close?.end,
  };
}

/** Publishes a wish within a write. The caller has seen to the second-person rule. */
export async function commitChange(write: Write, actor: Actor, wish: ChangeWish, basis?: string): Promise<Plan> {
  // A change to a set needs a publisher only if it reissues a policy, and `writePlan` sees to that.
  permit(actor, PERMISSIONS[wish.kind][wish.kind === "set" ? "write" : "publish"]);
  const snapshot = await snapshotForWrite(write);
  const { plan, subject } = await planChange(snapshot, actor, wish);
  if (basis !== undefined && basis !== basisOf(plan)) {
    throw new Refusal("conflict", `“${subject.name}” was changed after you opened this.`, [], { reason: "stale" });
  }
  write.audit(wish.kind, wish.action, subject, await detailOf(write, wish));
  await writePlan(write, actor, plan, snapshot);
  return plan;
}

/** A wish from the MDS API, where nothing can wait for review. */
export async function changeThroughApi(
  app: App,
  actor: Actor,
  wish: ChangeWish,
  isDryRun: boolean,
): Promise<PlanAnswer> {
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

async function refuseUnreviewed(snapshot: Snapshot, actor: Actor, wish: ChangeWish): Promise<void> {
  if (!(await isHeldToSecondPerson(snapshot.tx, actor))) return;
  await requireSubject(snapshot, actor, wish);
  const message = "This agency requires a second person to publish. Submit the change for review on the screens.";
  throw new Refusal("forbidden", message);
}
