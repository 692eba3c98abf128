import { staffRoute } from "@/app/_routing/screen-route";
import { groundOfSketch } from "@/lib/proposals/ground";

export const POST = staffRoute(async ({ app, actor, body, request }) =>
  groundOfSketch(app, actor, await body(), request.signal),
);
