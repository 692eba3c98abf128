import { staffRoute } from "@/app/_routing/screen-route";
import { watchSource } from "@/lib/imports/watch/set";

export const PUT = staffRoute(async ({ app, actor, params, body }) => watchSource(app, actor, params.id, await body()));
