import { z } from "zod";
import type { PolicyRow } from "@/lib/db/rows";
import { isRecord } from "@/lib/json";
import { type DraftFields, draftExtrasSchema } from "@/lib/lifecycle/draft-columns";
import type { LifecycleRow } from "@/lib/lifecycle/kinds";
import { withoutAbsent } from "@/lib/mds/absent";
import { GENERATED_FIELDS } from "@/lib/mds/policy/generated-words";
import { type ReadPolicy, readPolicy } from "@/lib/mds/policy/read";
import type { PolicyDraft } from "@/lib/mds/policy/schema";
import { badField, parseOrRefuse } from "@/lib/refusal";
import type { Draft, DraftTiming } from "./draft";
import { requireTimingFits, splitTiming } from "./timing-input";

export interface SavedDraft extends Draft {
  /** What was changed in reading it. */
  notes: string[];
}

const wordingSchema = z.object({ generated: z.array(z.enum(GENERATED_FIELDS)).max(2).optional() });

export function readBody(body: unknown): ReadPolicy & z.output<typeof draftExtrasSchema> & { timing: DraftTiming } {
  if (!isRecord(body)) throw badField("body", "must be a policy object");
  const { jurisdiction, revision, generated, ...rest } = body;
  const { timing, fields } = splitTiming(rest);
  const read = readPolicy(fields);
  requireTimingFits(timing, read.policy, Boolean(body.dates));
  const wording = withoutAbsent(parseOrRefuse(wordingSchema, { generated }));
  return {
    ...read,
    ...parseOrRefuse(draftExtrasSchema, { jurisdiction, revision }),
    timing: { ...timing, ...wording },
  };
}

export function fieldsOf(policy: PolicyDraft, jurisdictionKey: string | null | undefined): DraftFields {
  return { id: policy.policy_id, name: policy.name, prevIds: policy.prev_policies ?? [], jurisdictionKey };
}

export function rowOf(lifecycle: LifecycleRow, policy: PolicyDraft, timing: DraftTiming): PolicyRow {
  const { private: isPrivate = false, published_date: _date, policy_id: _id, ...fields } = policy;
  const body = JSON.stringify({ policy_id: lifecycle.id, ...fields });
  const timeline = Object.keys(timing).length > 0 ? JSON.stringify(timing) : null;
  return { ...lifecycle, private: isPrivate, salt: null, findings: "[]", body, timeline };
}
