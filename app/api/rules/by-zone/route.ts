import { staffRoute } from "@/app/_routing/screen-route";
import { rulesByZone } from "@/lib/policies/rules-by-zone";

export const GET = staffRoute(async ({ app, actor }) => ({ rulings: await rulesByZone(app, actor) }));
