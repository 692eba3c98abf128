import { staffRoute } from "@/app/_routing/screen-route";
import { testWebhook } from "@/lib/providers/webhooks";

export const POST = staffRoute(({ app, actor, params }) => testWebhook(app, actor, params.id));
