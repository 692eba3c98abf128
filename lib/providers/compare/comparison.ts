import { z } from "zod";
import type { Reach } from "@/lib/access/reach";
import type { Gap } from "@/lib/gbfs/gaps";
import { VEHICLE_TYPES, type VehicleType } from "@/lib/mds/policy/vocabulary";

export const DEFAULT_TOLERANCE_METRES = 10;

/** How to compare. */
export const compareChoicesSchema = z.object({
  toleranceMetres: z
    .number("must be a number of metres")
    .min(0, "must not be negative")
    .max(200, "must be at most 200 metres (656 feet)")
    .default(DEFAULT_TOLERANCE_METRES),
  /** The types that the provider operates here. With none, their files decide. */
  vehicleTypes: z
    .array(z.enum(VEHICLE_TYPES, `must be one of ${VEHICLE_TYPES.join(", ")}`))
    .overwrite((types) => [...new Set(types)])
    .default([]),
});

export type CompareChoices = z.output<typeof compareChoicesSchema>;

export interface NamedRule {
  /** Of a policy. */
  id: string;
  name: string;
  /** The same for all of a rule's policies. */
  ruleId: string;
}

/** A rule that could not be compared, since it does not bind at that time, or not wholly. */
export interface LaterRule extends NamedRule {
  nextAt: number;
  /** When it was last compared, if they were then laxer. */
  missedAt?: number;
}

/** What was compared, and what was not. */
export interface Coverage {
  rules: (NamedRule & { isMissed: boolean })[];
  later: LaterRule[];
  /** The names of the jurisdictions that the provider served. Null for all. */
  served: string[] | null;
  /** What someone must reach to see the result. */
  reach: Reach;
  zoneCount: number;
  /** Null where their stations were not given. */
  stationCount: number | null;
  /** They allow parking only at stations somewhere, and their stations were not given. */
  lacksStations: boolean;
}

/** A provider's zones against our rules, at one instant. */
export interface Comparison {
  at: number;
  /** The file's name, or the host that served it. */
  source: string;
  toleranceMetres: number;
  /** Those that were compared for. */
  vehicleTypes: VehicleType[];
  /** Equal for comparisons that were made under the same rules of ours. */
  rulesKey: string;
  notes: string[];
  gaps: Gap[];
  totals: GapTotals;
  /** Absent from one that an earlier release stored. */
  coverage?: Coverage;
}

/** Square metres, counted once for each rule that differs there. */
export interface GapTotals {
  laxer: number;
  stricter: number;
}

export function totalsOf(gaps: Gap[]): GapTotals {
  const totals = { laxer: 0, stricter: 0 };
  for (const { difference, area } of gaps) totals[difference] += area;
  return totals;
}
