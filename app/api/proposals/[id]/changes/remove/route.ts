import { staffRoute } from "@/app/_routing/screen-route";
import { removeChanges } from "@/lib/proposals/changes";

export const POST = staffRoute(async ({ app, actor, params, body }) =>
  removeChanges(app, actor, params.id, await body()),
);
