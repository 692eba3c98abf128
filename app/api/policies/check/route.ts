import { staffRoute } from "@/app/_routing/screen-route";
import { checkUnsavedRules } from "@/lib/policies/check-draft";

export const POST = staffRoute(async ({ app, actor, body }) => ({
  findings: await checkUnsavedRules(app, actor, await body()),
}));
