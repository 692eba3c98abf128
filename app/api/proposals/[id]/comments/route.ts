import { staffRoute } from "@/app/_routing/screen-route";
import { listComments } from "@/lib/consultation/comments";

export const GET = staffRoute(({ app, actor, params }) => listComments(app, actor, params.id));
