import { staffRoute } from "@/app/_routing/screen-route";
import { addBay } from "@/lib/sets/add-bay";

export const POST = staffRoute(async ({ app, actor, params, body }) => addBay(app, actor, params.id, await body()));
