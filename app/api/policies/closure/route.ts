import { staffRoute } from "@/app/_routing/screen-route";
import { closeArea } from "@/lib/adapters/close-area";

export const POST = staffRoute(async ({ app, actor, body }) => closeArea(app, actor, await body()));
