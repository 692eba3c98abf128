import { staffRoute } from "@/app/_routing/screen-route";
import { checkProvider } from "@/lib/providers/compare/check";

export const POST = staffRoute(({ app, actor, params }) => checkProvider(app, actor, params.id));
