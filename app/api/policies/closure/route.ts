import { staffRoute } from "@/app/_routing/screen-route";
import { closeArea } from "@/lib/changes/close-area";

export const POST = staffRoute(async ({ app, actor, body }) => closeArea(app, actor, await body()));
