import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { changedDraftColumns } from "@/lib/lifecycle/draft-columns";
import { parseId, requireDrafts } from "@/lib/lifecycle/guards";
import type { LifecycleRow } from "@/lib/lifecycle/kinds";
import { badField } from "@/lib/refusal";
import { draftOf } from "./draft";
import { fieldsOf, readBody, rowOf, type SavedDraft } from "./draft-input";
import { permitZones } from "./zones";

/** Replaces a draft's contents. */
export async function updatePolicy(app: App, actor: Actor, givenId: unknown, body: unknown): Promise<SavedDraft> {
  permit(actor, "policies:write");
  const id = parseId("policy", givenId);
  // Ahead of reading the body too, so that a published or unknown id is what the answer is about.
  await requireDrafts(app.db.read, actor, "policy", [{ id }]);
  const { policy, notes, jurisdiction, revision, timing } = readBody(body);
  if (policy.policy_id && policy.policy_id !== id) throw badField("policy_id", "differs from the id in the path");
  if (policy.prev_policies?.includes(id)) throw badField("prev_policies", "a policy cannot replace itself");
  return app.db.write(actor, async (write) => {
    const [before] = await requireDrafts(write.tx, actor, "policy", [{ id, revision }]);
    const fields = fieldsOf(policy, jurisdiction);
    const row = rowOf(
      await changedDraftColumns(write, actor, "policy", before as LifecycleRow, fields),
      policy,
      timing,
    );
    await permitZones(write.tx, actor, policy);
    await write.tx.policy.updateMany({ where: { id }, data: row });
    write.audit("policy", "update", row, { revision: row.revision });
    return { ...draftOf(row), notes };
  });
}
