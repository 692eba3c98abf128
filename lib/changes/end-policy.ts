import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { parseId, requireRows } from "@/lib/lifecycle/guards";
import { handOver } from "@/lib/lifecycle/review";
import { mayPublishOwnWork } from "@/lib/lifecycle/second-person";
import { withoutAbsent } from "@/lib/mds/absent";
import { endingOf } from "@/lib/mds/policy/ending";
import { timestampSchema } from "@/lib/mds/values";
import { insertPolicy } from "@/lib/policies/create";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { schedulesOf, stepOfRecord } from "@/lib/timeline/schedules";
import { soonestStart } from "@/lib/timeline/soonest";
import { checkDrafts, commitDrafts, requirePublishableDrafts } from "./drafts";
import { snapshotForWrite } from "./planning";
import { commitOrRequest, type Submitted } from "./requests";

const inputSchema = z.object({ end_date: timestampSchema.nullish() });

/** Ends a published policy, as soon as providers can have notice or at a later date. One that has not started by then is cancelled. */
export async function endPolicy(app: App, actor: Actor, givenId: unknown, input: unknown): Promise<Submitted> {
  permit(actor, "policies:write");
  const id = parseId("policy", givenId);
  const { end_date } = parseOrRefuse(inputSchema, input);
  return app.db.write(actor, async (write) => {
    await requireRows(write.tx, actor, "policy", [id]);
    const snapshot = await snapshotForWrite(write);
    const policy = snapshot.policyCatalog.get(id);
    if (!policy) throw new Refusal("conflict", "This policy is a draft: delete it instead.");
    const step = stepOfRecord(schedulesOf(snapshot.policyCatalog), policy, write.now);
    const ends = soonestStart(write.now, end_date);
    if (step?.source && step.at > write.now && (end_date ?? 0) <= step.at) {
      return commitOrRequest(write, actor, { action: "cancel", kind: "policy", id });
    }

    const running = step?.records.findLast(({ period }) => period.start < ends) ?? step?.records[0] ?? policy;
    const draft = await insertPolicy(
      write,
      actor,
      withoutAbsent({ ...endingOf(running), start_date: end_date ?? undefined }),
    );
    const published = await mayPublishOwnWork(write.tx, actor, "policy");
    if (published) await commitDrafts(write, actor, { policies: [draft], acknowledged: true });
    else {
      requirePublishableDrafts(await checkDrafts(snapshot, actor, { policies: [draft] }), true);
      await handOver(write, "policy", draft, "");
    }
    return { id: draft.id, published };
  });
}
