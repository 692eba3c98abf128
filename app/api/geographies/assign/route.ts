import { staffRoute } from "@/app/_routing/screen-route";
import { assignGeographies } from "@/lib/jurisdictions/assign";

export const POST = staffRoute(async ({ app, actor, body }) => ({
  moved: await assignGeographies(app, actor, await body()),
}));
