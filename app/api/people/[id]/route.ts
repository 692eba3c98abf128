import { staffRoute } from "@/app/_routing/screen-route";
import { changePerson } from "@/lib/access/people/change";

export const PATCH = staffRoute(async ({ app, actor, params, body }) =>
  changePerson(app, actor, params.id, await body()),
);
