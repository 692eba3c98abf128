import { staffRoute } from "@/app/_routing/screen-route";
import { listProviders } from "@/lib/providers/read";
import { addProvider } from "@/lib/providers/save";

export const GET = staffRoute(async ({ app, actor }) => ({ providers: await listProviders(app, actor) }));

export const POST = staffRoute(async ({ app, actor, body }) => addProvider(app, actor, await body()));
