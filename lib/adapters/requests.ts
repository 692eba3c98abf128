import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { wishSchema } from "@/lib/changes/change";
import { NO_DRAFTS } from "@/lib/changes/drafts";
import { type Consent, permitPlanReach, publishProposal } from "@/lib/changes/gate";
import { unseenProposal } from "@/lib/changes/proposal";
import { PERMISSIONS } from "@/lib/changes/subjects";
import type { Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { sendBackSchema, submitSchema } from "@/lib/lifecycle/review";
import { withdrawProposal } from "@/lib/proposals/changes";
import type { Submitted } from "@/lib/proposals/listed-proposal";
import { basisSchema, publishOrSubmit } from "@/lib/proposals/publish";
import { sendProposalBack } from "@/lib/proposals/review";
import {
  type ProposalRow,
  proposalOf,
  requireProposal,
  type StoredProposal,
  unpublishedInReach,
} from "@/lib/proposals/store";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { type PlanChange, planBasisOf } from "./change-dates";
import { UNASKED } from "./publish-alone";

/** A proposal of one change of plan, as `/api/plans` lists it. One that was sent back is a "draft". */
interface ChangeRequest
  extends Pick<ProposalRow, "id" | "stage" | "authorId" | "authorName" | "reviewNote" | "reviewComment" | "createdAt"> {
  name: string;
  jurisdictionKey: string | null;
  wish: PlanChange;
}

function requestOf({ row, changeRows: [change, ...more] }: StoredProposal): ChangeRequest | undefined {
  const wish = change && JSON.parse(change.change);
  if (!change || more.length > 0 || row.named || row.stage === "published" || !wishSchema.safeParse(wish).success)
    return undefined;
  const { id, stage, authorId, authorName, reviewNote, reviewComment, createdAt } = row;
  const { name, jurisdictionKey } = change;
  return { id, stage, name, jurisdictionKey, wish, authorId, authorName, reviewNote, reviewComment, createdAt };
}

function consentTo(basis: string | undefined): Consent {
  return { ...UNASKED, wasShown: (assessment) => basis === undefined || basis === planBasisOf(assessment) };
}

export async function requestChange(app: App, actor: Actor, input: unknown): Promise<Submitted> {
  const { wish, note, basis } = parseOrRefuse(
    submitSchema.extend({ wish: wishSchema, basis: basisSchema.optional() }),
    input,
  );
  permit(actor, PERMISSIONS[wish.kind].write);
  return app.db.write(actor, (write) => publishOrRequest(write, actor, wish, { note, basis }));
}

/** The id is that of the first policy that is published, or else the subject's. */
export async function publishOrRequest(
  write: Write,
  actor: Actor,
  wish: PlanChange,
  { note, basis }: { note?: string; basis?: string } = {},
): Promise<Submitted> {
  const proposal = unseenProposal(actor, [wish], { following: "all" });
  const { published, assessment } = await publishOrSubmit(write, actor, proposal, NO_DRAFTS, {
    consent: consentTo(basis),
    note,
  });
  // This route refuses what would reach too far, where a proposal would wait for an admin who reaches it.
  permitPlanReach(actor, assessment);
  return { id: (published && assessment.plan.publications.policies[0]?.policy_id) || wish.id, published };
}

/** The requests within the actor's reach, longest waiting first. */
export async function listRequests(app: App, actor: Actor): Promise<ChangeRequest[]> {
  permit(actor, "policies:read");
  return (await unpublishedInReach(app.db.read, actor, { named: false })).flatMap((stored) => requestOf(stored) ?? []);
}

async function requireRequest(
  tables: Tables,
  actor: Actor,
  id: unknown,
  need: "write" | "publish",
): Promise<StoredProposal> {
  const stored = await requireProposal(tables, actor, id);
  const request = requestOf(stored);
  if (!request)
    throw new Refusal("not_found", "This change is no longer waiting. Someone may have published or withdrawn it.");
  permit(actor, need === "publish" ? "policies:publish" : PERMISSIONS[request.wish.kind].write);
  if (need === "publish" && request.stage !== "review") throw new Refusal("conflict", "This change was sent back.");
  return stored;
}

export async function publishRequest(app: App, actor: Actor, id: unknown, input: unknown): Promise<void> {
  const { basis } = parseOrRefuse(z.object({ basis: basisSchema.optional() }), input);
  await app.db.write(actor, async (write) => {
    const proposal = proposalOf(await requireRequest(write.tx, actor, id, "publish"));
    await publishProposal(write, actor, { ...proposal, following: "all" }, NO_DRAFTS, consentTo(basis));
  });
}

export async function sendRequestBack(app: App, actor: Actor, id: unknown, input: unknown): Promise<void> {
  parseOrRefuse(sendBackSchema, input);
  await requireRequest(app.db.read, actor, id, "publish");
  await sendProposalBack(app, actor, id, input);
}

export async function withdrawRequest(app: App, actor: Actor, id: unknown): Promise<void> {
  await requireRequest(app.db.read, actor, id, "write");
  await withdrawProposal(app, actor, id);
}
