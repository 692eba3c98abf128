import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { parseId, requireRows } from "@/lib/lifecycle/guards";
import { handOver } from "@/lib/lifecycle/review";
import { requirePublishable } from "@/lib/lifecycle/verdict";
import { endingOf } from "@/lib/mds/policy/ending";
import { withoutAbsent } from "@/lib/mds/policy/schema";
import { timestampSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { insertPolicy } from "./create";
import { type Issued, mayPublishOwnWork } from "./issue";
import { commitPolicies } from "./publication";
import { loadRegister } from "./register";
import { settle } from "./settle";

const inputSchema = z.object({ end_date: timestampSchema.nullish() });

/** Ends a published policy, as soon as providers can have notice or at a later date. */
export async function endPolicy(app: App, actor: Actor, givenId: unknown, input: unknown): Promise<Issued> {
  permit(actor, "policies:write");
  const id = parseId("policy", givenId);
  const { end_date } = parseOrRefuse(inputSchema, input);
  return app.db.write(actor, async (write) => {
    await requireRows(write.tx, actor, "policy", [id]);
    const policy = (await loadRegister(write.tx)).get(id);
    if (!policy) throw new Refusal("conflict", "This policy is a draft: delete it instead.");
    const ending = withoutAbsent({ ...endingOf(policy), start_date: end_date ?? undefined });
    const draft = await insertPolicy(write, actor, ending);
    const published = await mayPublishOwnWork(write.tx, actor);
    if (published) await commitPolicies(write, actor, [draft], { acknowledged: true });
    else {
      requirePublishable(await settle(write, actor, [draft], { overlaps: [] }), true);
      await handOver(write, "policy", draft, "");
    }
    return { id: draft.id, published };
  });
}
