import { staffRoute } from "@/app/_routing/screen-route";
import { compareGround } from "@/lib/adapters/compare-ground";

export const POST = staffRoute(async ({ app, actor, body, request }) =>
  compareGround(app, actor, await body(), request.signal),
);
