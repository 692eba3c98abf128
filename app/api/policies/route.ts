import { staffRoute } from "@/app/_routing/screen-route";
import { listPolicies } from "@/lib/policies/read";
import { createPolicy } from "@/lib/policies/save";

export const GET = staffRoute(async ({ app, actor }) => ({ policies: await listPolicies(app, actor) }));

export const POST = staffRoute(async ({ app, actor, body }) => createPolicy(app, actor, await body()));
