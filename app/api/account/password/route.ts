import { staffRoute } from "@/app/_routing/screen-route";
import { changePassword } from "@/lib/access/people/change-password";
import { CLIENT_HEADER } from "@/lib/access/sign-in";

export const POST = staffRoute(async ({ app, actor, body, request }) =>
  changePassword(app, actor, await body(), request.headers.get(CLIENT_HEADER)),
);
