import { staffRoute } from "@/app/_routing/screen-route";
import { switchVehicleFeed } from "@/lib/vehicles/switch-feed";

export const PUT = staffRoute(async ({ app, actor, params, body }) =>
  switchVehicleFeed(app, actor, params.id, await body()),
);
