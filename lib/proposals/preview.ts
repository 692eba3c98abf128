import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { type Assessment, assess } from "@/lib/changes/assess";
import { draftsOf } from "@/lib/changes/drafts";
import { followSchema } from "@/lib/changes/following";
import type { Preview } from "@/lib/changes/preview";
import { followingFor, type Proposal, unseenProposal } from "@/lib/changes/proposal";
import { snapshotForPreview } from "@/lib/changes/snapshot";
import { timestampSchema, uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse } from "@/lib/refusal";
import { changesSchema, requireAskable } from "./changes";
import { showAssessment } from "./show";
import { proposalOf, requireUnpublished } from "./store";

/** A proposal that is not stored: some changes, or the move or calling off of a published one. */
const sketchSchema = z
  .object({
    changes: changesSchema.optional(),
    effective_date: timestampSchema.nullish(),
    amends: z.object({ id: uuidSchema, effective_date: timestampSchema.nullable() }).optional(),
    unfollowed: followSchema,
  })
  .refine(({ changes, amends }) => Boolean(changes) !== Boolean(amends), "must have either changes or amends");

export async function readSketch(app: App, actor: Actor, input: unknown): Promise<Proposal> {
  permit(actor, "policies:write");
  const { changes = [], effective_date, amends, unfollowed } = parseOrRefuse(sketchSchema, input);
  await requireAskable(app.db.read, actor, changes, app.now());
  const amendsId = amends?.id ?? null;
  const effectiveDate = (amends ? amends.effective_date : effective_date) ?? null;
  return unseenProposal(actor, changes, {
    effectiveDate,
    amendsId,
    following: followingFor({ changes, amendsId }, unfollowed),
  });
}

export async function assessNow(app: App, actor: Actor, proposal: Proposal): Promise<Assessment> {
  const drafts = await draftsOf(app, actor, proposal.changes);
  return assess(await snapshotForPreview(app), actor, proposal, drafts);
}

export async function assessSketch(app: App, actor: Actor, input: unknown): Promise<Assessment> {
  return assessNow(app, actor, await readSketch(app, actor, input));
}

/** A waiting proposal is planned afresh against the record whenever it is shown. */
export async function assessStored(app: App, actor: Actor, id: unknown): Promise<Assessment> {
  permit(actor, "policies:read");
  return assessNow(app, actor, proposalOf(await requireUnpublished(app.db.read, actor, id)));
}

export async function previewProposal(app: App, actor: Actor, id: unknown): Promise<Preview> {
  return showAssessment(actor, await assessStored(app, actor, id));
}

export async function previewSketch(app: App, actor: Actor, input: unknown): Promise<Preview> {
  return showAssessment(actor, await assessSketch(app, actor, input));
}
