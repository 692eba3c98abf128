import { staffRoute } from "@/app/_routing/screen-route";
import { readShapesText } from "@/lib/geographies/read-shapes";

export const POST = staffRoute(
  async ({ app, body }) =>
    new Response(await readShapesText(app, await body()), { headers: { "Content-Type": "application/json" } }),
);
