import { staffRoute } from "@/app/_routing/screen-route";
import { chooseMail } from "@/lib/notices/mail-choices";

export const PATCH = staffRoute(async ({ app, actor, body }) => chooseMail(app, actor, await body()));
