import { staffRoute } from "@/app/_routing/screen-route";
import { importStreets } from "@/lib/streets/import";
import { listStreetLayers } from "@/lib/streets/read";
import { withProgress } from "../imports/progress";
import { readUpload } from "../imports/upload";

export const GET = staffRoute(async ({ app, actor }) => ({ layers: await listStreetLayers(app.db.read, actor) }));

export const POST = staffRoute(async ({ app, actor, request }) => {
  const { files, choices } = await readUpload(request);
  return withProgress(request, async (options) =>
    JSON.stringify(await importStreets(app, actor, files, choices, options)),
  );
});
