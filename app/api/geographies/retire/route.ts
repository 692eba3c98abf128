import { staffRoute } from "@/app/_routing/screen-route";
import { retireGeographies } from "@/lib/adapters/retire-zones";

export const POST = staffRoute(async ({ app, actor, body }) => ({
  retireDate: (await retireGeographies(app, actor, await body())).retireDate,
}));
