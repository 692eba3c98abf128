import { staffRoute } from "@/app/_routing/screen-route";
import { mailPersonalLink } from "@/lib/notices/mail-now";

export const POST = staffRoute(async ({ app, actor, params, body }) =>
  mailPersonalLink(app, actor, params.id, await body()),
);
