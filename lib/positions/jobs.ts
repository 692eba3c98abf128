import { lazily } from "@/lib/imports/jobs";

export const POSITION_JOBS = {
  "read-positions": lazily(async () => (await import("./read-job")).readPositionsJob),
  "check-positions": lazily(async () => (await import("./check-job")).checkRowsJob),
  "write-positions": lazily(async () => (await import("./csv-job")).writeRowsJob),
  "draw-cases": lazily(async () => (await import("./cases-job")).drawCasesJob),
};
