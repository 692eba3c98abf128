import { staffRoute } from "@/app/_routing/screen-route";
import { changeSettings } from "@/lib/adapters/change-settings";

export const PATCH = staffRoute(async ({ app, actor, body }) => changeSettings(app, actor, await body()));
