import { staffRoute } from "@/app/_routing/screen-route";
import { updateSettings } from "@/lib/settings/update";

export const PATCH = staffRoute(async ({ app, actor, body }) => updateSettings(app, actor, await body()));
