import { staffRoute } from "@/app/_routing/screen-route";
import { endPolicy } from "@/lib/adapters/end-policy";

export const POST = staffRoute(async ({ app, actor, params, body }) => endPolicy(app, actor, params.id, await body()));
