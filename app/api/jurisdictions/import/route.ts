import { staffRoute } from "@/app/_routing/screen-route";
import { importJurisdictions } from "@/lib/adapters/import-jurisdictions";

export const POST = staffRoute(async ({ app, actor, body }) => ({
  entries: await importJurisdictions(app, actor, await body()),
}));
