import { staffRoute } from "@/app/_routing/screen-route";
import { previewClosure } from "@/lib/adapters/close-area";

export const POST = staffRoute(async ({ app, actor, body }) => previewClosure(app, actor, await body()));
