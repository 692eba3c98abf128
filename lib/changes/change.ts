import { z } from "zod";
import { seenSchema } from "@/lib/db/stale";
import { hashJson } from "@/lib/hash";
import { jurisdictionInputSchema } from "@/lib/mds/jurisdiction";
import { MODES } from "@/lib/mds/modes";
import { timestampSchema, uuidListSchema, uuidSchema } from "@/lib/mds/values";
import { DAY_LIST_CHANGE_FIELDS } from "@/lib/named-dates/schema";
import { settingsSchema } from "@/lib/settings/schema";
import type { JurisdictionWish } from "@/lib/timeline/wishes";
import { TIME_ZONE_ID } from "@/lib/words/time-zones";

const id = uuidSchema;
/** A date of the change's own. Without one it takes its proposal's. */
const at = timestampSchema.optional();
const published = { kind: z.enum(["policy", "geography", "jurisdiction"]), id, revision: z.int32().optional() };
const jurisdiction = { kind: z.literal("jurisdiction"), id, at };
const { agency_key, agency_name, description, geography_id } = jurisdictionInputSchema.shape;
const modeIds = z.array(z.enum(MODES)).min(1, "must hold at least one mode");

/** The changes that `/api/plans` takes too. */
export const wishSchema = z.discriminatedUnion("action", [
  z.object({ ...published, action: z.literal("cancel"), all: z.boolean().optional() }),
  z.object({
    ...published,
    action: z.literal("reschedule"),
    start: timestampSchema.optional(),
    end: timestampSchema.nullish(),
  }),
  z.object({ ...published, action: z.literal("correct"), kind: z.literal("policy") }),
  z.object({
    action: z.literal("change-members"),
    kind: z.literal("set"),
    id,
    add: uuidListSchema.optional(),
    remove: uuidListSchema.optional(),
    close: z.object({ zoneIds: uuidListSchema, start: timestampSchema, end: timestampSchema }).optional(),
    reopen: uuidListSchema.optional(),
    at,
  }),
]);

export const changeSchema = z.discriminatedUnion("action", [
  ...wishSchema.options,
  z.object({ action: z.literal("publish"), kind: z.enum(["geography", "policy"]), id }),
  z.object({
    action: z.literal("change-dates"),
    kind: z.literal("dates"),
    id,
    ...DAY_LIST_CHANGE_FIELDS,
    seen: seenSchema,
  }),
  z.object({ action: z.literal("retire"), kind: z.literal("geography"), id, at }),
  z.object({ action: z.literal("end"), kind: z.literal("policy"), id, at }),
  z.object({
    ...jurisdiction,
    action: z.literal("create"),
    fields: z.object({
      agency_key,
      agency_name: agency_name.transform((name) => name || undefined),
      description,
      geography_id: geography_id.transform((zoneId) => zoneId ?? undefined),
      mode_ids: modeIds.default([...MODES]),
    }),
  }),
  z.object({
    ...jurisdiction,
    action: z.literal("revise"),
    fields: z.strictObject({ agency_name, description, geography_id, mode_ids: modeIds }).partial(),
    seen: seenSchema,
  }),
  z.object({ ...jurisdiction, action: z.literal("delete") }),
  z.object({
    action: z.literal("change"),
    kind: z.literal("time-zone"),
    id: z.literal(TIME_ZONE_ID).default(TIME_ZONE_ID),
    timeZone: settingsSchema.shape.timeZone,
    at,
  }),
]);

/** One thing that a proposal asks for. Only the Jurisdiction API's adapters append a whole revision. */
export type Change = z.output<typeof changeSchema> | Extract<JurisdictionWish, { action: "append" }>;

/** The same as a browser sends it. */
export type ChangeInput = z.input<typeof changeSchema>;

/** A change takes the place of one with the same key in its proposal. A set, named dates or a jurisdiction may have several. */
export function keyOf(change: Change): string {
  const isOneOfSeveral = ["set", "dates", "jurisdiction"].includes(change.kind);
  return [
    change.action,
    change.kind,
    change.id,
    ...(isOneOfSeveral ? [hashJson({ ...change, seen: undefined }).slice(0, 16)] : []),
  ].join(":");
}
