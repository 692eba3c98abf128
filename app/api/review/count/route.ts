import { staffRoute } from "@/app/_routing/screen-route";
import { countWaiting } from "@/lib/lifecycle/count-waiting";

export const GET = staffRoute(async ({ app, actor }) => ({ waiting: await countWaiting(app, actor) }));
