import { staffRoute } from "@/app/_routing/screen-route";
import { listSources } from "@/lib/imports/sources/list";

export const GET = staffRoute(async ({ app, actor }) => ({ sources: await listSources(app, actor) }));
