import { openRoute } from "@/app/_routing/screen-route";
import { CLIENT_HEADER } from "@/lib/access/sign-in";
import { addComment } from "@/lib/consultation/add-comment";

export const POST = openRoute(async ({ app, params, request, body }) =>
  addComment(app, params.link, await body(), request.headers.get(CLIENT_HEADER)),
);
