import { z } from "zod";
import type { SourceFile } from "@/lib/formats/types";
import { findName } from "@/lib/formats/values";
import { sha256 } from "@/lib/hash";
import { withoutAbsent } from "@/lib/mds/absent";
import { type RuleChoices, ruleChoicesSchema } from "./choices";

// What a person said that a file's rules mean. A source keeps it, so that its next edition asks only what is new.

const answersSchema = ruleChoicesSchema.pick({
  allVehicles: true,
  vehicles: true,
  overlaps: true,
  ruleColumns: true,
  columnUses: true,
  readings: true,
  dateOrder: true,
  meanings: true,
  speedUnit: true,
  speed: true,
  unitOfSpeed: true,
});

export type RuleAnswers = z.output<typeof answersSchema>;

const storedSchema = z.object({ answers: answersSchema.prefault({}), fileHash: z.string().optional() });

/** What a file has that an answer can be about. */
interface Offered {
  fields: string[];
  /** Absent for a sheet, which may be told of names that it lacks. */
  vehicleIds?: string[];
}

const ABOUT_A_ROW = /\b(row|feature) ?\d+$/i;

const hashOf = (files: SourceFile[]): string => sha256(files.map(({ bytes }) => sha256(bytes)).join());

export const answersIn = (choices: RuleChoices): RuleAnswers => answersSchema.parse(choices);

/** For `Source.rules`. */
export function storeAnswers(answers: RuleAnswers, files: SourceFile[]): string {
  return JSON.stringify({ answers, fileHash: hashOf(files) });
}

/** Undefined where nothing was answered. An answer about "Row 3" holds only for the very same file. */
export function recallAnswers(stored: string | null | undefined, files: SourceFile[]): RuleAnswers | undefined {
  const { answers, fileHash } = storedSchema.parse(JSON.parse(stored ?? "{}"));
  const isSameFile = fileHash === hashOf(files);
  const recalled = { ...answers, readings: answers.readings.filter(([text]) => isSameFile || !ABOUT_A_ROW.test(text)) };
  return JSON.stringify(recalled) === JSON.stringify(answersSchema.parse({})) ? undefined : recalled;
}

/** Fills in the earlier answers that still have something to be about. One that is given now wins. */
export function withEarlierAnswers(
  given: RuleChoices,
  earlier: RuleAnswers | undefined,
  offered: Offered,
): RuleChoices {
  if (!earlier) return given;
  const { fields, vehicleIds } = offered;
  const merged = <Value>(old: [string, Value][], fresh: [string, Value][]): [string, Value][] => [
    ...new Map([...old, ...fresh]),
  ];
  const answeredNow = [...Object.values(given.ruleColumns), ...given.columnUses.map(([heading]) => heading)];
  const isOpenColumn = (heading: string): boolean =>
    heading === "" || (findName(fields, heading) !== undefined && findName(answeredNow, heading) === undefined);
  const columns = Object.entries(earlier.ruleColumns).filter(([, heading]) => isOpenColumn(heading));
  const columnUses = earlier.columnUses.filter(([heading]) => isOpenColumn(heading));
  const vehicles = earlier.vehicles.filter(([id]) => vehicleIds?.includes(id) ?? true);
  return {
    ...earlier,
    ...withoutAbsent(given),
    allVehicles: given.allVehicles ?? (given.vehicles.length > 0 ? undefined : earlier.allVehicles),
    unitOfSpeed: (given.speed === undefined ? earlier : given).unitOfSpeed,
    ruleColumns: { ...Object.fromEntries(columns), ...given.ruleColumns },
    columnUses: merged(columnUses, given.columnUses),
    vehicles: merged(vehicles, given.vehicles),
    readings: merged(earlier.readings, given.readings),
    meanings: merged(earlier.meanings, given.meanings),
  };
}
