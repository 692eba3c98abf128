import { staffRoute } from "@/app/_routing/screen-route";
import { compareGeographies } from "@/lib/geographies/compare";

export const POST = staffRoute(async ({ app, actor, body }) => compareGeographies(app, actor, await body()));
