import { openRoute } from "@/app/_routing/screen-route";
import { authenticateToken } from "@/lib/access/tokens/authenticate";
import { listOwnNotices } from "@/lib/notices/by-token";

export const GET = openRoute(async ({ app, request, query }) =>
  listOwnNotices(app, await authenticateToken(app, request.headers.get("authorization")), query),
);
