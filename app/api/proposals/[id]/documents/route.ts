import { staffRoute } from "@/app/_routing/screen-route";
import { addLink } from "@/lib/proposals/documents";

export const POST = staffRoute(async ({ app, actor, params, body }) => addLink(app, actor, params.id, await body()));
