import { staffRoute } from "@/app/_routing/screen-route";
import { createPolicy } from "@/lib/policies/create";
import { listPolicies } from "@/lib/policies/read";

export const GET = staffRoute(async ({ app, actor }) => ({ policies: await listPolicies(app, actor) }));

export const POST = staffRoute(async ({ app, actor, body }) => createPolicy(app, actor, await body()));
