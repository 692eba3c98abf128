import { staffRoute } from "@/app/_routing/screen-route";
import { turnOnWebhook } from "@/lib/providers/webhooks";

export const POST = staffRoute(({ app, actor, params }) => turnOnWebhook(app, actor, params.id));
