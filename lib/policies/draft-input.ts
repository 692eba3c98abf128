import type { z } from "zod";
import type { PolicyRow } from "@/lib/db/rows";
import { type DraftFields, draftExtrasSchema } from "@/lib/lifecycle/draft-columns";
import type { LifecycleRow } from "@/lib/lifecycle/kinds";
import { isFields } from "@/lib/mds/policy/mending";
import { type ReadPolicy, readPolicy } from "@/lib/mds/policy/read";
import type { PolicyDraft } from "@/lib/mds/policy/schema";
import { badField, parseOrRefuse } from "@/lib/refusal";
import type { Draft } from "./draft";

export interface SavedDraft extends Draft {
  /** What was changed in reading it. */
  notes: string[];
}

export function readBody(body: unknown): ReadPolicy & z.output<typeof draftExtrasSchema> {
  if (!isFields(body)) throw badField("body", "must be a policy object");
  const { jurisdiction, revision, ...fields } = body;
  return { ...readPolicy(fields), ...parseOrRefuse(draftExtrasSchema, { jurisdiction, revision }) };
}

export function fieldsOf(policy: PolicyDraft, jurisdictionKey: string | null | undefined): DraftFields {
  return { id: policy.policy_id, name: policy.name, prevIds: policy.prev_policies ?? [], jurisdictionKey };
}

export function rowOf(lifecycle: LifecycleRow, policy: PolicyDraft): PolicyRow {
  const { private: isPrivate = false, published_date: _date, policy_id: _id, ...fields } = policy;
  const body = JSON.stringify({ policy_id: lifecycle.id, ...fields });
  return { ...lifecycle, private: isPrivate, salt: null, findings: "[]", body };
}
