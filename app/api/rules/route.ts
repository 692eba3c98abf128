import { staffRoute } from "@/app/_routing/screen-route";
import { listRules } from "@/lib/policies/list-rules";

export const GET = staffRoute(async ({ app, actor, query }) => ({
  rules: await listRules(app, actor, query.get("jurisdiction")),
}));
