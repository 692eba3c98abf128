import { openRoute } from "@/app/_routing/screen-route";
import { setUp } from "@/lib/access/set-up";
import { loadSample } from "@/lib/sample/load-sample";

export const POST = openRoute(async ({ app, body }) => {
  const { admin, sample } = await setUp(app, await body());
  if (sample) await loadSample(app, admin);
});
