import { staffRoute } from "@/app/_routing/screen-route";
import { proposalsAbout } from "@/lib/proposals/list";

export const GET = staffRoute(async ({ app, actor, query }) => ({
  proposals: await proposalsAbout(app, actor, query.getAll("id")),
}));
