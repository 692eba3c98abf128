import { staffRoute } from "@/app/_routing/screen-route";
import { importPolicies } from "@/lib/adapters/import-policies";

export const POST = staffRoute(async ({ app, actor, body }) => ({
  report: await importPolicies(app, actor, await body()),
}));
