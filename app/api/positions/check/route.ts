import { uploadRoute } from "@/app/api/imports/upload";
import { checkFile } from "@/lib/positions/check-file";

export const POST = uploadRoute(checkFile);
