import { staffRoute } from "@/app/_routing/screen-route";
import { rotateWebhookSecret } from "@/lib/providers/webhooks";

export const POST = staffRoute(async ({ app, actor, params, body }) =>
  rotateWebhookSecret(app, actor, params.id, await body()),
);
