import { z } from "zod";
import type { StoredShape } from "@/lib/geometry/stored-shape";
import { runJob } from "@/lib/jobs/run-job";
import { type DraftFields, draftExtrasSchema } from "@/lib/lifecycle/draft-columns";
import { nameSchema, textSchema, timestampSchema, uuidListSchema, uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse } from "@/lib/refusal";

/** A draft as the API and the screens send it: the MDS fields, and two of our own. */
export const draftInputSchema = z.object({
  geography_id: uuidSchema.nullish(),
  name: nameSchema,
  description: textSchema.nullish(),
  geography_type: textSchema.nullish(),
  effective_date: timestampSchema.nullish(),
  retire_date: timestampSchema.nullish(),
  prev_geographies: uuidListSchema.max(5000).nullish(),
  geography_json: z.record(z.string(), z.unknown(), "must be a GeoJSON FeatureCollection"),
  ...draftExtrasSchema.shape,
});

export type DraftInput = z.input<typeof draftInputSchema>;

/** A draft that is ready to be written: its shape is normalised and measured. */
export interface PreparedDraft extends DraftFields {
  description?: string | null;
  type?: string | null;
  effectiveDate?: number | null;
  retireDate?: number | null;
  stored: StoredShape;
}

export async function prepareDraft(body: unknown): Promise<PreparedDraft & { revision?: number }> {
  const input = parseOrRefuse(draftInputSchema, body);
  const [stored] = await runJob("store-shapes", [JSON.stringify(input.geography_json)]);
  return {
    id: input.geography_id ?? undefined,
    name: input.name,
    description: input.description,
    type: input.geography_type,
    effectiveDate: input.effective_date,
    retireDate: input.retire_date,
    prevIds: input.prev_geographies ?? [],
    jurisdictionKey: input.jurisdiction,
    revision: input.revision,
    stored: stored as StoredShape,
  };
}

export function contentColumns(
  draft: PreparedDraft,
): StoredShape & Required<Pick<PreparedDraft, "description" | "type" | "effectiveDate" | "retireDate">> {
  return {
    description: draft.description || null,
    type: draft.type || null,
    effectiveDate: draft.effectiveDate ?? null,
    retireDate: draft.retireDate ?? null,
    ...draft.stored,
  };
}
