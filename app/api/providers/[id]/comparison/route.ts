import { staffRoute } from "@/app/_routing/screen-route";
import { readProviderFeed, saveProviderFeed } from "@/lib/providers/compare/feed";

export const GET = staffRoute(({ app, actor, params }) => readProviderFeed(app, actor, params.id));

export const PUT = staffRoute(async ({ app, actor, params, body }) =>
  saveProviderFeed(app, actor, params.id, await body()),
);
