import { staffRoute } from "@/app/_routing/screen-route";
import { previewFiles } from "@/lib/imports/preview";
import { withProgress } from "../progress";
import { readUpload } from "../upload";

export const POST = staffRoute(async ({ app, actor, request }) => {
  const { files, choices } = await readUpload(request);
  return withProgress(request, (options) => previewFiles(app, actor, files, choices, options));
});
