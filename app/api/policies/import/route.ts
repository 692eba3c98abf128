import { staffRoute } from "@/app/_routing/screen-route";
import { importPolicies } from "@/lib/policies/import";

export const POST = staffRoute(async ({ app, actor, body }) => ({
  report: await importPolicies(app, actor, await body()),
}));
