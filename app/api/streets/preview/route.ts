import { staffRoute } from "@/app/_routing/screen-route";
import { previewStreets } from "@/lib/streets/import";
import { withProgress } from "../../imports/progress";
import { readUpload } from "../../imports/upload";

export const POST = staffRoute(async ({ app, actor, request }) => {
  const { files, choices } = await readUpload(request);
  return withProgress(request, (options) => previewStreets(app, actor, files, choices, options));
});
