import { staffRoute } from "@/app/_routing/screen-route";
import { withdrawRequest } from "@/lib/adapters/requests";

export const DELETE = staffRoute(({ app, actor, params }) => withdrawRequest(app, actor, params.id));
