import { z } from "zod";
import { type Actor, permit, permitReach } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { PolicyRow, Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { changedDraftColumns, type DraftFields, newDraftColumns } from "@/lib/lifecycle/draft-columns";
import { findRows, parseId, requireDrafts } from "@/lib/lifecycle/guards";
import type { LifecycleRow } from "@/lib/lifecycle/kinds";
import { isFields } from "@/lib/mds/policy/mending";
import { type ReadPolicy, readPolicy } from "@/lib/mds/policy/read";
import { geographiesOf, type PolicyDraft } from "@/lib/mds/policy/schema";
import { nameSchema } from "@/lib/mds/values";
import { badField, parseOrRefuse } from "@/lib/refusal";
import { type Draft, draftOf } from "./draft";

/** What a draft may carry beside its MDS fields. */
const draftExtrasSchema = z.object({
  jurisdiction: nameSchema.nullish().describe("The agency key of the jurisdiction that it belongs to"),
  revision: z.int32().optional().describe("The revision that a change is based on; a stale one gets 409"),
});

export interface SavedDraft extends Draft {
  /** What was changed in reading it. */
  notes: string[];
}

function readBody(body: unknown): ReadPolicy & z.output<typeof draftExtrasSchema> {
  if (!isFields(body)) throw badField("body", "must be a policy object");
  const { jurisdiction, revision, ...fields } = body;
  return { ...readPolicy(fields), ...parseOrRefuse(draftExtrasSchema, { jurisdiction, revision }) };
}

function fieldsOf(policy: PolicyDraft, jurisdictionKey: string | null | undefined): DraftFields {
  return { id: policy.policy_id, name: policy.name, prevIds: policy.prev_policies ?? [], jurisdictionKey };
}

function rowOf(lifecycle: LifecycleRow, policy: PolicyDraft): PolicyRow {
  const { private: isPrivate = false, published_date: _date, policy_id: _id, ...fields } = policy;
  const body = JSON.stringify({ policy_id: lifecycle.id, ...fields });
  return { ...lifecycle, private: isPrivate, salt: null, findings: "[]", body };
}

/** Someone limited to some jurisdictions may use their zones and the whole agency's, but not another's. */
export async function permitZones(tables: Tables, actor: Actor, policy: PolicyDraft): Promise<void> {
  if (actor.jurisdictions === null) return;
  for (const { jurisdictionKey } of (await findRows(tables, "geography", geographiesOf(policy.rules))).values()) {
    if (jurisdictionKey !== null) permitReach(actor, jurisdictionKey, "A zone in this policy");
  }
}

/** The writing half, for use cases that make a draft as part of a larger change. */
export async function insertPolicy(
  write: Write,
  actor: Actor,
  policy: PolicyDraft,
  jurisdictionKey?: string | null,
): Promise<Draft> {
  const row = rowOf(await newDraftColumns(write, actor, "policy", fieldsOf(policy, jurisdictionKey)), policy);
  await permitZones(write.tx, actor, policy);
  await write.tx.policy.createMany({ data: row });
  write.audit("policy", "create", row);
  return draftOf(row);
}

export async function createPolicy(app: App, actor: Actor, body: unknown): Promise<SavedDraft> {
  permit(actor, "policies:write");
  const { policy, notes, jurisdiction } = readBody(body);
  return { ...(await app.db.write(actor, (write) => insertPolicy(write, actor, policy, jurisdiction))), notes };
}

/** Replaces a draft's contents. */
export async function updatePolicy(app: App, actor: Actor, givenId: unknown, body: unknown): Promise<SavedDraft> {
  permit(actor, "policies:write");
  const id = parseId("policy", givenId);
  // Ahead of reading the body too, so that a published or unknown id is what the answer is about.
  await requireDrafts(app.db.read, actor, "policy", [{ id }]);
  const { policy, notes, jurisdiction, revision } = readBody(body);
  if (policy.policy_id && policy.policy_id !== id) throw badField("policy_id", "differs from the id in the path");
  if (policy.prev_policies?.includes(id)) throw badField("prev_policies", "a policy cannot replace itself");
  return app.db.write(actor, async (write) => {
    const [before] = await requireDrafts(write.tx, actor, "policy", [{ id, revision }]);
    const fields = fieldsOf(policy, jurisdiction);
    const row = rowOf(await changedDraftColumns(write, actor, "policy", before as LifecycleRow, fields), policy);
    await permitZones(write.tx, actor, policy);
    await write.tx.policy.updateMany({ where: { id }, data: row });
    write.audit("policy", "update", row, { revision: row.revision });
    return { ...draftOf(row), notes };
  });
}
