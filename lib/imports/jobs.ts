import type { ReportProgress } from "@/lib/jobs/types";

type Job<Input, Result> = (input: Input, report: ReportProgress) => Promise<Result>;

/** Loaded when first run, so that other jobs do not wait for the file readers. */
export function lazily<Input, Result>(load: () => Promise<Job<Input, Result>>): Job<Input, Result> {
  return async (input, report) => (await load())(input, report);
}

export const IMPORT_JOBS = {
  download: lazily(async () => (await import("./address/download-job")).downloadJob),
  "preview-import": lazily(async () => (await import("./preview-job")).previewImportJob),
  "prepare-import": lazily(async () => (await import("./prepare")).prepareImportJob),
  "prepare-rules": lazily(async () => (await import("./rules/prepare")).prepareRulesJob),
  "prepare-adoption": lazily(async () => (await import("./prepare-adoption")).prepareAdoptionJob),
  "measure-changes": lazily(async () => (await import("./measure-changes")).measureChangesJob),
  "search-systems": lazily(async () => (await import("@/lib/formats/crs/search")).searchSystems),
  convert: lazily(async () => (await import("./convert")).convertJob),
  export: lazily(async () => (await import("@/lib/geographies/export-job")).exportJob),
};
