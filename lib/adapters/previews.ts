import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { publishing } from "@/lib/changes/drafts";
import type { Preview } from "@/lib/changes/preview";
import { unseenProposal } from "@/lib/changes/proposal";
import { idsSchema, refsOf } from "@/lib/lifecycle/guards";
import type { Kind } from "@/lib/lifecycle/kinds";
import { assessNow } from "@/lib/proposals/preview";
import { showAssessment } from "@/lib/proposals/show";
import { parseOrRefuse } from "@/lib/refusal";
import { type PlanSummary, summaryOf } from "./plan-answer";

interface ZonesPreview extends Pick<Preview, "predecessors" | "dependents"> {
  /** Send each one's `id` and `revision` back, to publish exactly what was shown. */
  drafts: Preview["zones"];
}

async function previewDrafts(app: App, actor: Actor, kind: Kind, input: unknown): Promise<Preview> {
  const { ids } = parseOrRefuse(z.object({ ids: idsSchema }), input);
  return showAssessment(actor, await assessNow(app, actor, unseenProposal(actor, publishing(kind, refsOf(ids)))));
}

const zonesOf = ({ zones, predecessors, dependents }: Preview): ZonesPreview => ({
  drafts: zones,
  predecessors,
  dependents,
});

/** What publishing these draft zones together now would do. */
export async function previewPublication(
  app: App,
  actor: Actor,
  input: unknown,
): Promise<ZonesPreview & { outcome: PlanSummary }> {
  permit(actor, "geographies:read:unpublished");
  const preview = await previewDrafts(app, actor, "geography", input);
  return { ...zonesOf(preview), outcome: summaryOf(preview) };
}

/** The same for policies, together with their draft zones. */
export async function previewPolicies(
  app: App,
  actor: Actor,
  input: unknown,
): Promise<{ drafts: Preview["policies"]; stopped: Preview["stopped"]; zones: ZonesPreview; outcome: PlanSummary }> {
  permit(actor, "policies:read");
  const preview = await previewDrafts(app, actor, "policy", input);
  return { drafts: preview.policies, stopped: preview.stopped, zones: zonesOf(preview), outcome: summaryOf(preview) };
}
