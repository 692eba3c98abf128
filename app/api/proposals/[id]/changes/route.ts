import { staffRoute } from "@/app/_routing/screen-route";
import { addChanges } from "@/lib/proposals/changes";

export const POST = staffRoute(async ({ app, actor, params, body }) => addChanges(app, actor, params.id, await body()));
