import { staffRoute } from "@/app/_routing/screen-route";
import { previewPublication } from "@/lib/adapters/previews";

export const POST = staffRoute(async ({ app, actor, body }) => previewPublication(app, actor, await body()));
