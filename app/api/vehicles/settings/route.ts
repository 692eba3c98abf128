import { staffRoute } from "@/app/_routing/screen-route";
import { saveVehicleSettings } from "@/lib/vehicles/settings";

export const PUT = staffRoute(async ({ app, actor, body }) => saveVehicleSettings(app, actor, await body()));
