import {
  checkShapesJob,
  compareShapesJob,
  coversJob,
  repairShapeJob,
  storeShapesJob,
  successorShapesJob,
} from "@/lib/geographies/jobs";
import { zoneFeatures } from "@/lib/gis/zone-features";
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

type Job<Input, Result> = (input: Input, report: ReportProgress) => Promise<Result>;

/** Loaded when first run, so that other jobs do not wait for the file readers. */
function lazily<Input, Result>(load: () => Promise<Job<Input, Result>>): Job<Input, Result> {
  return async (input, report) => (await load())(input, report);
}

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
  download: lazily(async () => (await import("@/lib/imports/address/download-job")).downloadJob),
  "preview-import": lazily(async () => (await import("@/lib/imports/preview-job")).previewImportJob),
  "prepare-import": lazily(async () => (await import("@/lib/imports/prepare")).prepareImportJob),
  "prepare-rules": lazily(async () => (await import("@/lib/imports/rules/prepare")).prepareRulesJob),
  "prepare-adoption": lazily(async () => (await import("@/lib/imports/prepare-adoption")).prepareAdoptionJob),
  "measure-changes": lazily(async () => (await import("@/lib/imports/measure-changes")).measureChangesJob),
  "search-systems": lazily(async () => (await import("@/lib/formats/crs/search")).searchSystems),
  convert: lazily(async () => (await import("@/lib/imports/convert")).convertJob),
  export: lazily(async () => (await import("@/lib/geographies/export-job")).exportJob),
  "read-positions": lazily(async () => (await import("@/lib/positions/read-job")).readPositionsJob),
  "check-positions": lazily(async () => (await import("@/lib/positions/check-job")).checkRowsJob),
  "write-positions": lazily(async () => (await import("@/lib/positions/csv-job")).writeRowsJob),
  "draw-cases": lazily(async () => (await import("@/lib/positions/cases-job")).drawCasesJob),
  "preview-streets": lazily(async () => (await import("@/lib/streets/preview-job")).previewStreetsJob),
  "prepare-streets": lazily(async () => (await import("@/lib/streets/prepare")).prepareStreetsJob),
} satisfies Record<string, (input: never, report: ReportProgress) => unknown>;

type JobTable = typeof JOBS;

declare module "@/lib/jobs/types" {
  interface Jobs extends JobTable {}
}
