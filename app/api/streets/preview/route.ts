import { uploadRoute } from "@/app/api/imports/upload";
import { previewStreets } from "@/lib/streets/import";

export const POST = uploadRoute(previewStreets);
