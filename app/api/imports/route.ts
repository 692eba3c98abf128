import { uploadRoute } from "@/app/api/imports/upload";
import { importFiles } from "@/lib/imports/import-files";

export const POST = uploadRoute(importFiles);
