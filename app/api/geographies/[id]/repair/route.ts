import { staffRoute } from "@/app/_routing/screen-route";
import { repairGeography } from "@/lib/geographies/repair";

export const POST = staffRoute(({ app, actor, params }) => repairGeography(app, actor, params.id));
