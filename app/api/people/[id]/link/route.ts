import { staffRoute } from "@/app/_routing/screen-route";
import { issuePersonalLink } from "@/lib/access/people/invite";

export const POST = staffRoute(({ app, actor, params }) => issuePersonalLink(app, actor, params.id));
