import { staffRoute } from "@/app/_routing/screen-route";
import { listRules } from "@/lib/policies/list-rules";

export const GET = staffRoute(async ({ app, actor }) => ({ rules: await listRules(app, actor) }));
