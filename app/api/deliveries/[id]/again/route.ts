import { staffRoute } from "@/app/_routing/screen-route";
import { sendAgain } from "@/lib/notices/deliveries";

export const POST = staffRoute(({ app, actor, params }) => sendAgain(app, actor, params.id));
