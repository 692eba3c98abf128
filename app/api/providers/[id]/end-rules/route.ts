import { staffRoute } from "@/app/_routing/screen-route";
import { proposeEndingOwnRules } from "@/lib/providers/own-rules";

export const POST = staffRoute(({ app, actor, params }) => proposeEndingOwnRules(app, actor, params.id));
