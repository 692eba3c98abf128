import { staffRoute } from "@/app/_routing/screen-route";
import { importFiles } from "@/lib/imports/import-files";
import { withProgress } from "./progress";
import { readUpload } from "./upload";

export const POST = staffRoute(async ({ app, actor, request }) => {
  const { files, choices } = await readUpload(request);
  return withProgress(request, async (options) =>
    JSON.stringify(await importFiles(app, actor, files, choices, options)),
  );
});
