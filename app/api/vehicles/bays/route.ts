import { staffRoute } from "@/app/_routing/screen-route";
import { readBays } from "@/lib/vehicles/read-bays";

export const GET = staffRoute(({ app, actor, query }) => readBays(app, actor, query));
