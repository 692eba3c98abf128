import { staffRoute } from "@/app/_routing/screen-route";
import { sendAllAgain } from "@/lib/notices/deliveries";

export const POST = staffRoute(async ({ app, actor, body }) => sendAllAgain(app, actor, await body()));
