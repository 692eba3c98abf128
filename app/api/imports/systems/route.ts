import { staffRoute } from "@/app/_routing/screen-route";
import { suggestSystems } from "@/lib/imports/suggest-systems";

export const GET = staffRoute(async ({ app, actor, query, request }) => ({
  systems: await suggestSystems(app, actor, Object.fromEntries(query), { signal: request.signal }),
}));
