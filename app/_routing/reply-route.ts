import { authenticateToken } from "@/lib/access/tokens/authenticate";
import { replyByToken } from "@/lib/notices/by-token";
import { openRoute, type RouteHandler } from "./screen-route";

/** A provider's answer to a notice, with its token. */
export function replyRoute(acknowledges: boolean): RouteHandler {
  return openRoute(async ({ app, request, params, body }) => {
    const actor = await authenticateToken(app, request.headers.get("authorization"));
    return replyByToken(app, actor, { id: params.id, acknowledges }, await body());
  });
}
