import { uploadRoute } from "@/app/api/imports/upload";
import { previewFiles } from "@/lib/imports/preview";

export const POST = uploadRoute(previewFiles);
