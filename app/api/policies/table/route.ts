import { staffRoute } from "@/app/_routing/screen-route";
import { saveTable } from "@/lib/policies/save-table";

export const POST = staffRoute(async ({ app, actor, body }) => ({
  policies: await saveTable(app, actor, await body()),
}));
