import { staffRoute } from "@/app/_routing/screen-route";
import { importJurisdictions } from "@/lib/jurisdictions/import";

export const POST = staffRoute(async ({ app, actor, body }) => ({
  entries: await importJurisdictions(app, actor, await body()),
}));
