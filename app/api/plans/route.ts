import { staffRoute } from "@/app/_routing/screen-route";
import { listRequests, requestChange } from "@/lib/adapters/requests";

export const GET = staffRoute(async ({ app, actor }) => ({ requests: await listRequests(app, actor) }));

export const POST = staffRoute(async ({ app, actor, body }) => requestChange(app, actor, await body()));
