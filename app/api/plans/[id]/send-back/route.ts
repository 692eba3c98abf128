import { staffRoute } from "@/app/_routing/screen-route";
import { sendRequestBack } from "@/lib/adapters/requests";

export const POST = staffRoute(async ({ app, actor, params, body }) =>
  sendRequestBack(app, actor, params.id, await body()),
);
