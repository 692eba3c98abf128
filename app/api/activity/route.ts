import { staffRoute } from "@/app/_routing/screen-route";
import { listActivity } from "@/lib/activity/read";

export const GET = staffRoute(({ app, actor, query }) => listActivity(app, actor, query));
