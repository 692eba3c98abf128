import { z } from "zod";
import { VEHICLE_TYPES } from "@/lib/mds/policy/vocabulary";
import { importChoicesSchema, readChoicesSchema } from "../choices";
import { OVERLAPS } from "./statements";

/** What a value in a sheet's rule column can mean, with its label. */
export const MEANINGS = {
  "no-riding": "No riding",
  "no-parking": "No parking",
  slow: "Slow zone",
  "parking-allowed": "Parking allowed, in a no-parking zone too",
  "park-only-here": "Park only here",
  "operating-area": "Operating area",
  "no-rule": "A zone with no rule",
  "leave-out": "Leave these out",
} as const;
export type Meaning = keyof typeof MEANINGS;

/** What a sheet's columns can hold, with the label of each. */
export const COLUMNS = {
  rule: "Rule",
  speed: "Speed",
  days: "Days",
  hours: "Hours",
  from: "From",
  until: "Until",
} as const;
export type Column = keyof typeof COLUMNS;

const keysOf = <Key extends string>(table: Record<Key, string>): Key[] => Object.keys(table) as Key[];
const oneOf = <Word extends string>(words: readonly Word[]): z.ZodType<Word> =>
  z.enum(words, `must be one of ${words.join(", ")}`);

/** Pairs, because a file's own text is no safe key for an object. */
const pairsOf = <Value>(value: z.ZodType<Value>): z.ZodDefault<z.ZodType<[string, Value][]>> =>
  (z.array(z.tuple([z.string().max(1000), value])).max(1000) as z.ZodType<[string, Value][]>).default([]);

export const ruleChoicesSchema = importChoicesSchema
  .pick({
    nameField: true,
    type: true,
    keep: true,
    capacityField: true,
    excluded: true,
    repair: true,
    closeLines: true,
    buffer: true,
    publish: true,
    dryRun: true,
  })
  .extend({
    ...readChoicesSchema.shape,
    /** Takes the first rule of each GBFS zone for every vehicle. */
    allVehicles: z.boolean().default(false),
    /** The type of each of an operator's vehicle ids, or `none` to leave its rules out. */
    vehicles: pairsOf(oneOf([...VEHICLE_TYPES, "none"] as const)),
    overlaps: oneOf(OVERLAPS).optional(),
    /** Left out: our best guess. Empty: none. */
    ruleColumns: z.partialRecord(z.enum(keysOf(COLUMNS)), z.string().max(1000)).default({}),
    meanings: pairsOf(oneOf(keysOf(MEANINGS))),
    speedUnit: oneOf(["kph", "mph"] as const).optional(),
    /** For the slow zones that give none. */
    speed: z.int("must be a whole number").min(1).max(200).optional(),
  });

export type RuleChoices = z.output<typeof ruleChoicesSchema>;
