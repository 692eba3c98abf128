import { staffRoute } from "@/app/_routing/screen-route";
import { countWaiting } from "@/lib/proposals/list";

export const GET = staffRoute(async ({ app, actor }) => ({ waiting: await countWaiting(app, actor) }));
