import { staffRoute } from "@/app/_routing/screen-route";
import { importRules } from "@/lib/imports/rules/import-rules";
import { withProgress } from "../progress";
import { readUpload } from "../upload";

export const POST = staffRoute(async ({ app, actor, request }) => {
  const { files, choices } = await readUpload(request);
  return withProgress(request, async (options) =>
    JSON.stringify(await importRules(app, actor, files, choices, options)),
  );
});
