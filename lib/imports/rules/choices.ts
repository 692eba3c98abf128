import { z } from "zod";
import { VEHICLE_TYPES } from "@/lib/mds/policy/vocabulary";
import { DATE_ORDERS } from "@/lib/words/read-date";
import { importChoicesSchema } from "../choices";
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
  dates: "Dates",
  "start-date": "Start date",
  "end-date": "End date",
  vehicles: "Vehicles",
} as const;
export type Column = keyof typeof COLUMNS;

/** What a column can look like. Those that are no `Column` are noticed and never read. */
export type Likeness = Column | "providers" | "limit" | "status" | "condition";

/** To follow "looks like". */
export const SEEMS_TO_HOLD: Record<Likeness, string> = {
  providers: "providers",
  limit: "a speed or another limit",
  status: "a record of which rules are in force",
  condition: "a condition or an exception",
  rule: "a rule",
  speed: "a speed",
  days: "days",
  hours: "hours",
  from: "hours",
  until: "hours",
  dates: "dates",
  "start-date": "dates",
  "end-date": "dates",
  vehicles: "vehicles",
};

const keysOf = <Key extends string>(table: Record<Key, string>): Key[] => Object.keys(table) as Key[];
const oneOf = <Word extends string>(words: readonly Word[]): z.ZodType<Word> =>
  z.enum(words, `must be one of ${words.join(", ")}`);

/** Pairs, because a file's own text is no safe key for an object. */
const pairsOf = <Value>(value: z.ZodType<Value>): z.ZodDefault<z.ZodType<[string, Value][]>> =>
  (z.array(z.tuple([z.string().max(1000), value])).max(1000) as z.ZodType<[string, Value][]>).default([]);

/** Each feature is a zone with its own name, and joins the sets of its rules. */
export const ruleChoicesSchema = importChoicesSchema
  .omit({ grouping: true, groupField: true, name: true, set: true, adopt: true })
  .extend({
    /** The file begins a source of its own, and replaces nothing, however like an earlier one it is. */
    separate: z.boolean().optional(),
    /** Takes the first rule of each GBFS zone for every vehicle. */
    allVehicles: z.boolean().optional(),
    /** The type of each of an operator's vehicle ids or a sheet's names, or `none` to leave its rules out. */
    vehicles: pairsOf(oneOf([...VEHICLE_TYPES, "none"] as const)),
    overlaps: oneOf(OVERLAPS).optional(),
    /** Left out: our best guess. Empty: none. */
    ruleColumns: z.partialRecord(z.enum(keysOf(COLUMNS)), z.string().max(1000)).default({}),
    /** What the column under a heading holds. Unlike `ruleColumns`, it adds to our guesses, as a second period does. */
    columnUses: pairsOf(oneOf([...keysOf(COLUMNS), "none"] as const)),
    /** For a text with several readings, such as 9:00-5:00, the one that is meant. */
    readings: pairsOf(z.string().max(1000)),
    dateOrder: oneOf(DATE_ORDERS).optional(),
    meanings: pairsOf(oneOf(keysOf(MEANINGS))),
    speedUnit: oneOf(["kph", "mph"] as const).optional(),
    /** For the slow zones that give none. */
    speed: z.int("must be a whole number").min(1).max(200).optional(),
    /** The unit that was typed with `speed`. It wins over the sheet's. */
    unitOfSpeed: oneOf(["kph", "mph"] as const).optional(),
  });

export type RuleChoices = z.output<typeof ruleChoicesSchema>;
