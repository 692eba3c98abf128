import { staffRoute } from "@/app/_routing/screen-route";
import { previewChange } from "@/lib/adapters/change-dates";

export const POST = staffRoute(async ({ app, actor, body }) => previewChange(app, actor, await body()));
