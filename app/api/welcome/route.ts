import { openRoute } from "@/app/_routing/screen-route";
import { acceptLink } from "@/lib/access/people/accept-link";

export const POST = openRoute(async ({ app, body }) => acceptLink(app, await body()));
