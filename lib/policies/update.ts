import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Write } from "@/lib/db/write";
import { redateOwnDrafts } from "@/lib/geographies/facts";
import { changedDraftColumns } from "@/lib/lifecycle/draft-columns";
import { parseId, requireDrafts } from "@/lib/lifecycle/guards";
import type { LifecycleRow } from "@/lib/lifecycle/kinds";
import { endEmergency } from "@/lib/lifecycle/proposed";
import { rulesKeyOf } from "@/lib/mds/policy/rules-key";
import type { PolicyDraft } from "@/lib/mds/policy/schema";
import { permitDates } from "@/lib/named-dates/store";
import { badField } from "@/lib/refusal";
import { type Draft, draftOf } from "./draft";
import { draftChangeDetail } from "./draft-change";
import { fieldsOf, readBody, rowOf, type SavedDraft } from "./draft-input";
import { permitZones } from "./zones";

/** An emergency may be reworded or given another end. With other rules, a start or no end, it is an ordinary rule. */
function isStillEmergency(before: Draft, policy: PolicyDraft): boolean {
  const bansTheSame = (draft: PolicyDraft): string =>
    rulesKeyOf(draft.rules.map(({ messages: _messages, ...rule }) => rule));
  const isAtOnceAndTemporary = policy.start_date === undefined && policy.end_date !== undefined;
  return Boolean(before.emergency) && isAtOnceAndTemporary && bansTheSame(before.policy) === bansTheSame(policy);
}

/** Replaces a draft's contents. */
export async function updatePolicy(app: App, actor: Actor, givenId: unknown, body: unknown): Promise<SavedDraft> {
  permit(actor, "policies:write");
  const id = parseId("policy", givenId);
  // Ahead of reading the body too, so that a published or unknown id is what the answer is about.
  await requireDrafts(app.db.read, actor, "policy", [{ id }]);
  const read = readBody(body);
  return { ...(await app.db.write(actor, (write) => rewritePolicy(write, actor, id, read))), notes: read.notes };
}

/** The writing half, for use cases that change a draft as part of a larger change. */
export async function rewritePolicy(
  write: Write,
  actor: Actor,
  id: string,
  body: ReturnType<typeof readBody>,
): Promise<Draft> {
  const { policy, jurisdiction, revision, timing } = body;
  if (policy.policy_id && policy.policy_id !== id) throw badField("policy_id", "differs from the id in the path");
  if (policy.prev_policies?.includes(id)) throw badField("prev_policies", "a policy cannot replace itself");
  const [stored] = (await requireDrafts(write.tx, actor, "policy", [{ id, revision }])) as [LifecycleRow];
  const before = draftOf(await write.tx.policy.findUniqueOrThrow({ where: { id } }));
  const lifecycle = await changedDraftColumns(write, actor, "policy", stored, fieldsOf(policy, jurisdiction));
  const row = rowOf(lifecycle, policy, { ...timing, ...(isStillEmergency(before, policy) && { emergency: true }) });
  await permitZones(write.tx, actor, policy);
  await permitDates(write.tx, actor, timing.datesId);
  await write.tx.policy.updateMany({ where: { id }, data: row });
  if (before.emergency && !draftOf(row).emergency) await endEmergency(write, id);
  const end = timing.dates?.at(-1)?.end_date ?? policy.end_date;
  await redateOwnDrafts(write, actor, id, { effectiveDate: policy.start_date ?? null, retireDate: end ?? null });
  const detail = await draftChangeDetail(write.tx, before, draftOf(row));
  write.audit("policy", "update", row, { revision: row.revision, ...detail });
  return draftOf(row);
}
