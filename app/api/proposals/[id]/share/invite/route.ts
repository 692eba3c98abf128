import { staffRoute } from "@/app/_routing/screen-route";
import { inviteProviders } from "@/lib/consultation/invite";

export const POST = staffRoute(async ({ app, actor, params, body }) =>
  inviteProviders(app, actor, params.id, await body()),
);
