import { lazily } from "@/lib/imports/jobs";

export const STREET_JOBS = {
  "preview-streets": lazily(async () => (await import("./preview-job")).previewStreetsJob),
  "prepare-streets": lazily(async () => (await import("./prepare")).prepareStreetsJob),
};
