import {
  checkShapesJob,
  compareShapesJob,
  coversJob,
  storeShapesJob,
  successorShapesJob,
} from "@/lib/geographies/jobs";
import { IMPORT_JOBS } from "@/lib/imports/jobs";
import {
  amendCutJob,
  cutJob,
  geofencingJob,
  groundDifferenceJob,
  outcomeMapJob,
  sharedGroundJob,
} from "@/lib/policies/jobs";

export interface Progress {
  message: string;
  /** From 0 to 1, where it is known. */
  fraction?: number;
}

export type ReportProgress = (progress: Progress) => void;

/** Work that must not hold up the serving thread: `(input, report) => result`, both plain data or bytes. */
export const JOBS = {
  "store-shapes": storeShapesJob,
  "check-shapes": checkShapesJob,
  "compare-shapes": compareShapesJob,
  "successor-shapes": successorShapesJob,
  covers: coversJob,
  "shared-ground": sharedGroundJob,
  cut: cutJob,
  "amend-cut": amendCutJob,
  geofencing: geofencingJob,
  "ground-difference": groundDifferenceJob,
  "outcome-map": outcomeMapJob,
  ...IMPORT_JOBS,
} satisfies Record<string, (input: never, report: ReportProgress) => unknown>;

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
