import { staffRoute } from "@/app/_routing/screen-route";
import { createToken } from "@/lib/access/tokens/create";
import { listTokens } from "@/lib/access/tokens/list";

export const GET = staffRoute(async ({ app, actor }) => ({ tokens: await listTokens(app, actor) }));

export const POST = staffRoute(async ({ app, actor, body }) => createToken(app, actor, await body()));
