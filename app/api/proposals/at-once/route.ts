import { staffRoute } from "@/app/_routing/screen-route";
import { publishAtOnce } from "@/lib/proposals/publish";

export const POST = staffRoute(async ({ app, actor, body }) => publishAtOnce(app, actor, await body()));
