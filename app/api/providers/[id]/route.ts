import { staffRoute } from "@/app/_routing/screen-route";
import { readProvider } from "@/lib/providers/read";
import { changeProvider, removeProvider } from "@/lib/providers/save";

export const GET = staffRoute(({ app, actor, params, query }) =>
  readProvider(app, actor, params.id, query.get("page") ?? 1),
);

export const PATCH = staffRoute(async ({ app, actor, params, body }) =>
  changeProvider(app, actor, params.id, await body()),
);

export const DELETE = staffRoute(({ app, actor, params }) => removeProvider(app, actor, params.id));
