import { staffRoute } from "@/app/_routing/screen-route";
import { createGeography } from "@/lib/geographies/create";
import { listDrafts } from "@/lib/geographies/read";

export const GET = staffRoute(async ({ app, actor }) => ({ zones: await listDrafts(app, actor) }));

export const POST = staffRoute(async ({ app, actor, body }) => createGeography(app, actor, await body()));
