import { staffRoute } from "@/app/_routing/screen-route";
import { removeWebhook } from "@/lib/providers/webhooks";

export const DELETE = staffRoute(({ app, actor, params }) => removeWebhook(app, actor, params.id));
