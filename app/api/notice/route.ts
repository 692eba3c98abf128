import { openRoute } from "@/app/_routing/screen-route";
import { replyByLink } from "@/lib/notices/by-link";

export const POST = openRoute(async ({ app, body }) => replyByLink(app, await body()));
