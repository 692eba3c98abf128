import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { NO_DRAFTS, publishing } from "@/lib/changes/drafts";
import { unseenProposal } from "@/lib/changes/proposal";
import { parseId, requireRows } from "@/lib/lifecycle/guards";
import { withoutAbsent } from "@/lib/mds/absent";
import { endingOf } from "@/lib/mds/policy/ending";
import { timestampSchema } from "@/lib/mds/values";
import { loadPolicyCatalog } from "@/lib/policies/catalog";
import { insertPolicy } from "@/lib/policies/create";
import type { Submitted } from "@/lib/proposals/listed-proposal";
import { publishOrSubmit } from "@/lib/proposals/publish";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { schedulesOf, stepOfRecord } from "@/lib/timeline/schedules";
import { soonestStart } from "@/lib/timeline/soonest";
import { UNASKED } from "./publish-alone";
import { publishOrRequest } from "./requests";

const inputSchema = z.object({ end_date: timestampSchema.nullish() });

/**
 * Ends a published policy, as soon as providers can have notice or at a later date. One that has not started by then is
 * cancelled. The ending is a draft, since callers publish it by the id that they are given.
 */
export async function endPolicy(app: App, actor: Actor, givenId: unknown, input: unknown): Promise<Submitted> {
  permit(actor, "policies:write");
  const id = parseId("policy", givenId);
  const { end_date } = parseOrRefuse(inputSchema, input);
  return app.db.write(actor, async (write) => {
    await requireRows(write.tx, actor, "policy", [id]);
    const policyCatalog = await loadPolicyCatalog(write.tx, write.memory);
    const policy = policyCatalog.get(id);
    if (!policy) throw new Refusal("conflict", "This policy is a draft: delete it instead.");
    const step = stepOfRecord(schedulesOf(policyCatalog), policy, write.now);
    const ends = soonestStart(write.now, end_date);
    if (step?.source && step.at > write.now && (end_date ?? 0) <= step.at) {
      return publishOrRequest(write, actor, { action: "cancel", kind: "policy", id });
    }

    const running = step?.records.findLast(({ period }) => period.start < ends) ?? step?.records[0] ?? policy;
    const draft = await insertPolicy(
      write,
      actor,
      withoutAbsent({ ...endingOf(running), start_date: end_date ?? undefined }),
    );
    const proposal = unseenProposal(actor, publishing("policy", [draft]));
    const { published } = await publishOrSubmit(
      write,
      actor,
      proposal,
      { ...NO_DRAFTS, policies: [draft] },
      { consent: UNASKED },
    );
    return { id: draft.id, published };
  });
}
