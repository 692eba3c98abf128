import { staffRoute } from "@/app/_routing/screen-route";
import { readGeography } from "@/lib/geographies/read";
import { updateGeography } from "@/lib/geographies/update";

export const GET = staffRoute(({ app, actor, params }) => readGeography(app, actor, params.id));

export const PUT = staffRoute(async ({ app, actor, params, body }) =>
  updateGeography(app, actor, params.id, await body()),
);
