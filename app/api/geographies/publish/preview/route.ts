import { staffRoute } from "@/app/_routing/screen-route";
import { previewPublication } from "@/lib/geographies/preview";

export const POST = staffRoute(async ({ app, actor, body }) => previewPublication(app, actor, await body()));
