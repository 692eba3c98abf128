import { staffRoute } from "@/app/_routing/screen-route";
import { previewRetirement } from "@/lib/adapters/retire-zones";

export const POST = staffRoute(async ({ app, actor, body }) => previewRetirement(app, actor, await body()));
