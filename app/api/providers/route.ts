import { staffRoute } from "@/app/_routing/screen-route";
import { readProviderLists } from "@/lib/providers/read";
import { addProvider } from "@/lib/providers/save";

export const GET = staffRoute(({ app, actor }) => readProviderLists(app, actor));

export const POST = staffRoute(async ({ app, actor, body }) => addProvider(app, actor, await body()));
