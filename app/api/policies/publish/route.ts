import { staffRoute } from "@/app/_routing/screen-route";
import { publishPolicies } from "@/lib/adapters/publish-policies";

export const POST = staffRoute(async ({ app, actor, body }) => ({
  policies: (await publishPolicies(app, actor, await body())).policies.map(({ policy }) => policy),
}));
