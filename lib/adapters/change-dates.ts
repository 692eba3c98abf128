import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Assessment } from "@/lib/changes/assess";
import { wishSchema } from "@/lib/changes/change";
import { permitPlanReach, requireGuards, requireNoErrors } from "@/lib/changes/gate";
import { unseenProposal } from "@/lib/changes/proposal";
import { PERMISSIONS } from "@/lib/changes/subjects";
import { hashJson } from "@/lib/hash";
import { assessNow } from "@/lib/proposals/preview";
import { showAssessment } from "@/lib/proposals/show";
import { parseOrRefuse } from "@/lib/refusal";
import { answerOf, type PlanAnswer, type PlanSummary, summaryOf } from "./plan-answer";
import { publishAlone, UNASKED } from "./publish-alone";

// Cancelling, moving, prolonging and correcting what is published, and changing a set's members.

export type PlanChange = z.output<typeof wishSchema>;

/** Stands for what a preview showed as "before". Unlike a proposal's basis, it outlasts changes to other things. */
export function planBasisOf({ plan }: Assessment): string {
  return hashJson(plan.consequences.map(({ before }) => before));
}

export async function previewChange(
  app: App,
  actor: Actor,
  input: unknown,
): Promise<{ outcome: PlanSummary; basis: string; publishes: boolean }> {
  const { wish } = parseOrRefuse(z.object({ wish: wishSchema }), input);
  permit(actor, PERMISSIONS[wish.kind].write);
  const assessment = await assessNow(app, actor, unseenProposal(actor, [wish], { following: "all" }));
  permitPlanReach(actor, assessment);
  requireNoErrors(assessment, true);
  const preview = await showAssessment(actor, assessment);
  return { outcome: summaryOf(preview), basis: planBasisOf(assessment), publishes: preview.publishes };
}

/** A wish from the MDS API, where nothing can wait for review. */
export async function changeThroughApi(
  app: App,
  actor: Actor,
  wish: PlanChange,
  isDryRun: boolean,
): Promise<PlanAnswer> {
  permit(actor, PERMISSIONS[wish.kind].publish);
  const manner = { following: "all" } as const;
  if (!isDryRun)
    return answerOf((await app.db.write(actor, (write) => publishAlone(write, actor, [wish], manner))).plan);
  const assessment = await assessNow(app, actor, unseenProposal(actor, [wish], manner));
  await requireGuards(actor, assessment, UNASKED);
  // Nothing is published, so there are no ids to give.
  return { ...answerOf(assessment.plan), published: { geographies: [], policies: [] } };
}
