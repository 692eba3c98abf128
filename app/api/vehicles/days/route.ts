import { staffRoute } from "@/app/_routing/screen-route";
import { readDays } from "@/lib/vehicles/read-days";

export const GET = staffRoute(({ app, actor, query }) => readDays(app, actor, query));
