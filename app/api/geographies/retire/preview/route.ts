import { staffRoute } from "@/app/_routing/screen-route";
import { previewRetirement } from "@/lib/changes/retire-zones";

export const POST = staffRoute(async ({ app, actor, body }) => previewRetirement(app, actor, await body()));
