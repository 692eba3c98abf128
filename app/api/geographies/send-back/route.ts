import { staffRoute } from "@/app/_routing/screen-route";
import { sendBack } from "@/lib/adapters/review";

export const POST = staffRoute(async ({ app, actor, body }) => sendBack(app, actor, "geography", await body()));
