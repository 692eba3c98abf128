import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Change } from "@/lib/changes/change";
import { type Following, followSchema } from "@/lib/changes/following";
import { requireNoErrors } from "@/lib/changes/gate";
import { unseenProposal } from "@/lib/changes/proposal";
import { idsSchema, requireRows } from "@/lib/lifecycle/guards";
import { timestampSchema } from "@/lib/mds/values";
import { assessNow } from "@/lib/proposals/preview";
import { showAssessment } from "@/lib/proposals/show";
import { badField, parseOrRefuse } from "@/lib/refusal";
import type { Dependent, Plan } from "@/lib/timeline/wishes";
import { type PlanSummary, summaryOf } from "./plan-answer";
import { publishAlone } from "./publish-alone";

/** A caller's "now" is always a little old when it arrives. */
const TRANSIT_TIME = 1000;

const inputSchema = z.object({ ids: idsSchema, retire_date: timestampSchema.nullish(), follow: followSchema });

function retiring(ids: string[], at: number): Change[] {
  return ids.map((id) => ({ action: "retire", kind: "geography", id, at }));
}

/** Sets the retirement date, now by default, of all of the zones or of none. `following` stands in for the input's list. */
export async function retireGeographies(
  app: App,
  actor: Actor,
  input: unknown,
  following?: Following,
): Promise<{ plan: Plan; retireDate: number }> {
  permit(actor, "geographies:publish");
  const { ids, retire_date: asked, follow } = parseOrRefuse(inputSchema, input);
  const isPast = (asked ?? Infinity) <= app.now() - TRANSIT_TIME;
  return app.db.write(actor, async (write) => {
    await requireRows(write.tx, actor, "geography", ids);
    if (isPast) throw badField("retire_date", "must not be in the past");
    const retireDate = Math.max(asked ?? 0, write.now);
    const { plan } = await publishAlone(write, actor, retiring(ids, retireDate), {
      following: following ?? follow,
      literal: true,
    });
    return { plan, retireDate };
  });
}

/** What retiring the zones would do, and what refers to them. */
export async function previewRetirement(
  app: App,
  actor: Actor,
  input: unknown,
): Promise<{ dependents: Dependent[]; outcome: PlanSummary }> {
  permit(actor, "geographies:publish");
  const { ids, retire_date } = parseOrRefuse(inputSchema, input);
  const changes = retiring(ids, Math.max(retire_date ?? 0, app.now()));
  const assessment = await assessNow(app, actor, unseenProposal(actor, changes, { literal: true }));
  requireNoErrors(assessment, true);
  const preview = await showAssessment(actor, assessment);
  return { dependents: preview.dependents, outcome: summaryOf(preview) };
}
