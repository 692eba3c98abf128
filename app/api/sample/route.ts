import { staffRoute } from "@/app/_routing/screen-route";
import { leaveSample } from "@/lib/sample/leave-sample";

export const DELETE = staffRoute(async ({ app, actor, body }) => leaveSample(app, actor, await body()));
