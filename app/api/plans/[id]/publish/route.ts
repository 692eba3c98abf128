import { staffRoute } from "@/app/_routing/screen-route";
import { publishRequest } from "@/lib/adapters/requests";

export const POST = staffRoute(async ({ app, actor, params, body }) =>
  publishRequest(app, actor, params.id, await body()),
);
