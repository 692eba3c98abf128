import { staffRoute } from "@/app/_routing/screen-route";
import { addWebhook } from "@/lib/providers/webhooks";

export const POST = staffRoute(async ({ app, actor, body }) => addWebhook(app, actor, await body()));
