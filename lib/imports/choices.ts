import { z } from "zod";
import { DECIMAL_MARKS } from "@/lib/formats/decimal-mark";
import { nameSchema, textSchema, timestampSchema, uuidSchema } from "@/lib/mds/values";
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
  decimalMark: z.enum(DECIMAL_MARKS).optional(),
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
  /** The name of a set for the zones to join. It is made if there is none. Left out: for an edition, its source's set. */
  set: nameSchema.nullish(),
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
  /** The file is an edition: it replaces the zones that changed, and retires those that are gone. */
  update: z.boolean().default(false),
  /** The source that it is an edition of, which implies `update`. Left out: the one that it is most like. */
  source: uuidSchema.optional(),
  /** The key column. Left out: the source's. Empty: none. */
  matchField: fieldSchema.optional(),
  /** Leaves a zone that was edited by hand as it is, for as long as its feature does not change. */
  keepEdits: z.boolean().optional(),
  /** "keep" retires nothing. "retire" lets `publish` retire the gone even where they are more than a fifth. */
  gone: z.enum(["keep", "retire"]).optional(),
  /** Saves nothing but the time if the source's last edition held the same. */
  onlyIfChanged: z.boolean().optional(),
  /** Refuses a file that may be only part of its layer. */
  onlyIfWhole: z.boolean().optional(),
  /** The proposal that the drafts go into: by its id, or by its title, which makes it if there is none. */
  proposal: uuidSchema.optional(),
  proposalTitle: nameSchema.optional(),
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
  keepEdits: true,
});

export type Recipe = z.output<typeof recipeSchema>;
export type ReadChoices = z.output<typeof readChoicesSchema>;
export type ImportChoices = z.output<typeof importChoicesSchema>;
