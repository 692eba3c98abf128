import { staffRoute } from "@/app/_routing/screen-route";
import { withProgress } from "@/app/api/imports/progress";
import { readUpload } from "@/app/api/imports/upload";
import { checkFile } from "@/lib/positions/check-file";

export const POST = staffRoute(async ({ app, actor, request }) => {
  const { files, choices } = await readUpload(request);
  return withProgress(request, async (options) => JSON.stringify(await checkFile(app, actor, files, choices, options)));
});
