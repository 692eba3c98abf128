import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { type Assessment, assess, basisOf } from "@/lib/changes/assess";
import { type Change, keyOf } from "@/lib/changes/change";
import { type Drafts, draftsOf } from "@/lib/changes/drafts";
import { type Consent, publishProposal, requireNoErrors } from "@/lib/changes/gate";
import type { Proposal } from "@/lib/changes/proposal";
import { snapshotForWrite } from "@/lib/changes/snapshot";
import type { Write } from "@/lib/db/write";
import { idsOf } from "@/lib/group-by";
import { changesAbout, dropChanges } from "@/lib/lifecycle/proposed";
import { submitSchema } from "@/lib/lifecycle/review";
import { parseOrRefuse } from "@/lib/refusal";
import type { Submitted } from "./listed-proposal";
import { readSketch } from "./preview";
import { handOver, insertUnseen } from "./review";
import { whoIsNeeded } from "./show";
import { proposalOf, requireUnpublished } from "./store";

export const basisSchema = z.string().max(64);

const consentSchema = z.object({ basis: basisSchema, acknowledged: z.boolean().default(false) });

export function consentOf({ basis, acknowledged }: { basis?: string; acknowledged: boolean }): Consent {
  const wasShown = basis === undefined ? undefined : (assessment: Assessment) => basisOf(assessment) === basis;
  return { wasShown, warnings: acknowledged, cautions: acknowledged };
}

export async function publishStoredProposal(app: App, actor: Actor, id: unknown, input: unknown): Promise<Submitted> {
  permit(actor, "policies:publish");
  const { changes } = await requireUnpublished(app.db.read, actor, id);
  const consent = consentOf(parseOrRefuse(consentSchema, input));
  const drafts = await draftsOf(app, actor, changes);
  return app.db.write(actor, async (write) => {
    // Read again: if it has changed since its drafts were checked, its basis is no longer the one that was shown.
    const proposal = proposalOf(await requireUnpublished(write.tx, actor, id));
    await publishProposal(write, actor, proposal, drafts, consent);
    return { id: proposal.id, published: true };
  });
}

/** The simple case: a sketch is published if the actor may, and else waits for review. */
export async function publishAtOnce(app: App, actor: Actor, input: unknown): Promise<Submitted> {
  const proposal = await readSketch(app, actor, input);
  const choicesSchema = z.object({ ...consentSchema.shape, ...submitSchema.shape, submit: z.boolean().default(false) });
  const { note, submit, ...consent } = parseOrRefuse(choicesSchema, input);
  const drafts = await draftsOf(app, actor, proposal.changes);
  const { published } = await app.db.write(actor, (write) =>
    publishOrSubmit(write, actor, proposal, drafts, { consent: consentOf(consent), note, submit }),
  );
  return { id: proposal.id, published };
}

export async function publishOrSubmit(
  write: Write,
  actor: Actor,
  proposal: Proposal,
  drafts: Drafts,
  { consent, note = "", submit = false }: { consent: Consent; note?: string; submit?: boolean },
): Promise<{ published: boolean; assessment: Assessment }> {
  await dropOwnEarlierRequests(write, actor, proposal);
  const assessment = await assess(await snapshotForWrite(write), actor, proposal, drafts);
  if (!submit && !(await whoIsNeeded(actor, assessment))) {
    return { published: true, assessment: await publishProposal(write, actor, proposal, drafts, consent, assessment) };
  }
  requireNoErrors(assessment, true);
  await insertUnseen(write, actor, proposal, assessment);
  await handOver(write, actor, proposal.id, note);
  return { published: false, assessment };
}

/** Someone's new request about a thing's dates stands in place of their last. Anyone else's is left to wait. */
async function dropOwnEarlierRequests(write: Write, actor: Actor, { changes, amendsId }: Proposal): Promise<void> {
  const own = { stage: { not: "published" }, authorId: actor.personId };
  if (amendsId) await write.tx.proposal.deleteMany({ where: { ...own, amendsId } });
  const requests = changes.filter(({ action }) => action !== "publish");
  if (requests.length === 0) return;
  const unseen = await write.tx.proposal.findMany({ where: { ...own, named: false }, select: { id: true } });
  const unseenIds = new Set(unseen.map(({ id }) => id));
  const keys = new Set(requests.map(keyOf));
  const isOfDates = ({ action, kind }: Change): boolean =>
    kind !== "jurisdiction" && ["cancel", "reschedule", "correct"].includes(action);
  const redatedIds = new Set(requests.filter(isOfDates).map(({ id }) => id));
  const earlier = await changesAbout(write.tx, idsOf(requests));
  const isReplaced = ({ proposalId, key, subjectId, change }: (typeof earlier)[number]): boolean =>
    unseenIds.has(proposalId) && (keys.has(key) || (redatedIds.has(subjectId) && isOfDates(JSON.parse(change))));
  await dropChanges(write, actor, earlier.filter(isReplaced));
}
