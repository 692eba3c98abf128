import { staffRoute } from "@/app/_routing/screen-route";
import { listDeliveries } from "@/lib/notices/deliveries";

export const GET = staffRoute(({ app, actor, query }) => listDeliveries(app, actor, query));
