import { openRoute } from "@/app/_routing/screen-route";
import { loadSample } from "@/lib/sample/load-sample";
import { setUp } from "@/lib/settings/set-up";

export const POST = openRoute(async ({ app, body }) => {
  const { admin, sample } = await setUp(app, await body());
  if (sample) await loadSample(app, admin);
});
