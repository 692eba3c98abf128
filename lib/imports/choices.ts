import { z } from "zod";
import { nameSchema, textSchema, timestampSchema } from "@/lib/mds/values";
import { webAddressSchema } from "@/lib/outbound/address";

const fieldSchema = z.string().max(1000);

/** How to read the files. */
export const readChoicesSchema = z.object({
  /** Where the files were downloaded from. It is remembered, and not called. */
  address: webAddressSchema.optional(),
  crs: z.string().max(10_000).optional(),
  layerCrs: z.record(z.string(), z.string().max(10_000)).optional(),
  layers: z.array(z.string()).optional(),
  encoding: z.string().max(50).optional(),
  swapAxes: z.boolean().optional(),
  columns: z
    .array(z.union([z.strictObject({ x: fieldSchema, y: fieldSchema }), z.strictObject({ geometry: fieldSchema })]))
    .max(100)
    .optional(),
  cornersBy: fieldSchema.optional(),
  jurisdiction: nameSchema.optional(),
});

const GROUPINGS = ["one", "feature", "layer", "value"] as const;
export type Grouping = (typeof GROUPINGS)[number];

/** What to make of them. */
export const importChoicesSchema = readChoicesSchema.extend({
  /** Left out: one geography, or for an MDS file one for each that it holds. */
  grouping: z.enum(GROUPINGS).optional(),
  groupField: fieldSchema.optional(),
  /** Left out: our best guess. Empty: none. */
  nameField: fieldSchema.optional(),
  /** The name of a single geography, or the start of each name when there are several. */
  name: nameSchema.optional(),
  type: textSchema.optional(),
  /** The name of a set for the zones to join. It is made if there is none. */
  set: nameSchema.optional(),
  /** The attribute that says how many vehicles each feature holds. It becomes public, as `capacity`. */
  capacityField: fieldSchema.optional(),
  effectiveDate: timestampSchema.optional(),
  /** The attributes that become public, beside the name. */
  keep: z.array(fieldSchema).default([]),
  /** The features to leave out, by their layer's name and their index in it. */
  excluded: z.array(z.object({ layer: z.string(), indexes: z.array(z.int()) })).default([]),
  repair: z.boolean().default(false),
  closeLines: z.boolean().default(false),
  /** Metres around points and lines. */
  buffer: z.number().positive().max(100_000).optional(),
  /** Matches the file against live geographies, and replaces those that changed. */
  update: z.boolean().default(false),
  matchField: fieldSchema.optional(),
  publish: z.boolean().default(false),
  adopt: z.boolean().default(false),
  dryRun: z.boolean().default(false),
});

/** The choices that are likely to hold for next year's file too. Repair is not one: it is never applied unasked. */
export const recipeSchema = importChoicesSchema.pick({
  grouping: true,
  groupField: true,
  nameField: true,
  name: true,
  type: true,
  jurisdiction: true,
  keep: true,
  closeLines: true,
  buffer: true,
  matchField: true,
  capacityField: true,
});

export type Recipe = z.output<typeof recipeSchema>;
export type ReadChoices = z.output<typeof readChoicesSchema>;
export type ImportChoices = z.output<typeof importChoicesSchema>;
