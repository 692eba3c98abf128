import { staffRoute } from "@/app/_routing/screen-route";
import { startVersion } from "@/lib/geographies/start-version";

export const POST = staffRoute(async ({ app, actor, body }) => ({
  zones: await startVersion(app, actor, await body()),
}));
