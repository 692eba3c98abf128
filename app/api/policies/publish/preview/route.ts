import { staffRoute } from "@/app/_routing/screen-route";
import { previewPolicies } from "@/lib/policies/preview";

export const POST = staffRoute(async ({ app, actor, body }) => previewPolicies(app, actor, await body()));
