import { staffRoute } from "@/app/_routing/screen-route";
import { previewSketch } from "@/lib/proposals/preview";

export const POST = staffRoute(async ({ app, actor, body }) => previewSketch(app, actor, await body()));
