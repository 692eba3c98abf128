import { staffRoute } from "@/app/_routing/screen-route";
import { revokeToken } from "@/lib/access/tokens/revoke";

export const DELETE = staffRoute(({ app, actor, params }) => revokeToken(app, actor, params.id));
