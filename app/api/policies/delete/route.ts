import { staffRoute } from "@/app/_routing/screen-route";
import { deleteDrafts } from "@/lib/lifecycle/delete-drafts";

export const POST = staffRoute(async ({ app, actor, body }) => deleteDrafts(app, actor, "policy", await body()));
