import { staffRoute } from "@/app/_routing/screen-route";
import { leaveSample } from "@/lib/sample/leave-sample";

export const DELETE = staffRoute(({ app, actor }) => leaveSample(app, actor));
