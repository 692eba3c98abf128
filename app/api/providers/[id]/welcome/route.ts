import { staffRoute } from "@/app/_routing/screen-route";
import { welcomeProvider } from "@/lib/providers/welcome";

export const POST = staffRoute(({ app, actor, params }) => welcomeProvider(app, actor, params.id));
