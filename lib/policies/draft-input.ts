import { z } from "zod";
import type { PolicyRow } from "@/lib/db/rows";
import { type DraftFields, draftExtrasSchema } from "@/lib/lifecycle/draft-columns";
import type { LifecycleRow } from "@/lib/lifecycle/kinds";
import { withoutAbsent } from "@/lib/mds/absent";
import { isFields } from "@/lib/mds/policy/field-reader";
import { type ReadPolicy, readPolicy } from "@/lib/mds/policy/read";
import type { PolicyDraft } from "@/lib/mds/policy/schema";
import { timestampSchema } from "@/lib/mds/values";
import { badField, parseOrRefuse } from "@/lib/refusal";
import type { Draft, DraftTiming } from "./draft";

export interface SavedDraft extends Draft {
  /** What was changed in reading it. */
  notes: string[];
}

const MOST_DATES = 400;

export const datesSchema = z
  .array(z.object({ start_date: timestampSchema, end_date: timestampSchema }))
  .min(1, "must hold at least one date")
  .max(MOST_DATES, `must hold at most ${MOST_DATES} dates`)
  .overwrite((dates) => dates.toSorted((one, other) => one.start_date - other.start_date))
  .refine((dates) => dates.every(({ start_date, end_date }) => start_date < end_date), "each must end after it starts")
  .refine(
    (dates) => dates.every(({ start_date }, index) => start_date >= (dates[index - 1]?.end_date ?? 0)),
    "must not overlap",
  );

const timingSchema = z.object({ dates: datesSchema.nullish(), instead: z.boolean().nullish() });

export function readBody(body: unknown): ReadPolicy & z.output<typeof draftExtrasSchema> & { timing: DraftTiming } {
  if (!isFields(body)) throw badField("body", "must be a policy object");
  const { jurisdiction, revision, dates: givenDates, instead: givenInstead, ...fields } = body;
  const { dates, instead } = parseOrRefuse(timingSchema, { dates: givenDates, instead: givenInstead });
  const read = readPolicy({ ...fields, ...dates?.[0] });
  if (dates && read.policy.prev_policies?.length) throw badField("dates", "a new version has one start and one end");
  const timing = withoutAbsent({ dates: dates && dates.length > 1 ? dates : undefined, instead: instead || undefined });
  return { ...read, ...parseOrRefuse(draftExtrasSchema, { jurisdiction, revision }), timing };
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
