import { staffRoute } from "@/app/_routing/screen-route";
import { publishGeographies } from "@/lib/adapters/publish-zones";

export const POST = staffRoute(async ({ app, actor, body }) => ({
  zones: (await publishGeographies(app, actor, await body())).zones,
}));
