import { staffRoute } from "@/app/_routing/screen-route";
import { retireGeographies } from "@/lib/changes/retire-zones";

export const POST = staffRoute(async ({ app, actor, body }) => ({
  retireDate: (await retireGeographies(app, actor, await body())).retireDate,
}));
