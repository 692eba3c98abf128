import { staffRoute } from "@/app/_routing/screen-route";
import { previewPolicies } from "@/lib/adapters/previews";

export const POST = staffRoute(async ({ app, actor, body }) => previewPolicies(app, actor, await body()));
