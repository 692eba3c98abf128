import { uploadRoute } from "@/app/api/imports/upload";
import { importRules } from "@/lib/imports/rules/import-rules";

export const POST = uploadRoute(importRules);
