import { staffRoute } from "@/app/_routing/screen-route";
import { readVehicles } from "@/lib/vehicles/read";

export const GET = staffRoute(({ app, actor, query }) => readVehicles(app, actor, query));
