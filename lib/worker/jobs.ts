import {
  checkShapesJob,
  compareShapesJob,
  coversJob,
  repairShapeJob,
  storeShapesJob,
  successorShapesJob,
} from "@/lib/geographies/jobs";
import { zoneFeatures } from "@/lib/gis/zone-features";
import { IMPORT_JOBS, lazily } from "@/lib/imports/jobs";
import type { ReportProgress } from "@/lib/jobs/types";
import {
  amendCutJob,
  bannedShareJob,
  cutJob,
  geofencingJob,
  groundDifferenceJob,
  outcomeMapJob,
  ruleFeaturesJob,
  sharedGroundJob,
} from "@/lib/policies/jobs";
import { POSITION_JOBS } from "@/lib/positions/jobs";
import { STREET_JOBS } from "@/lib/streets/jobs";

/** Work that must not hold up the serving thread: `(input, report) => result`, both plain data or bytes. */
export const JOBS = {
  "store-shapes": storeShapesJob,
  "repair-shape": repairShapeJob,
  "check-shapes": checkShapesJob,
  "compare-shapes": compareShapesJob,
  "successor-shapes": successorShapesJob,
  covers: coversJob,
  "shared-ground": sharedGroundJob,
  "banned-share": bannedShareJob,
  cut: cutJob,
  "amend-cut": amendCutJob,
  geofencing: geofencingJob,
  "ground-difference": groundDifferenceJob,
  "rule-features": ruleFeaturesJob,
  "zone-features": zoneFeatures,
  "outcome-map": outcomeMapJob,
  "compare-zones": lazily(async () => (await import("@/lib/providers/compare/job")).compareZonesJob),
  "judge-vehicles": lazily(async () => (await import("@/lib/vehicles/job")).judgeVehiclesJob),
  ...IMPORT_JOBS,
  ...POSITION_JOBS,
  ...STREET_JOBS,
} satisfies Record<string, (input: never, report: ReportProgress) => unknown>;

type JobTable = typeof JOBS;

declare module "@/lib/jobs/types" {
  interface Jobs extends JobTable {}
}
