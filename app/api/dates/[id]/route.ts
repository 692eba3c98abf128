import { staffRoute } from "@/app/_routing/screen-route";
import { renameNamedDates } from "@/lib/named-dates/rename";
import { deleteNamedDates } from "@/lib/policies/named-dates";

export const PATCH = staffRoute(async ({ app, actor, params, body }) =>
  renameNamedDates(app, actor, params.id, await body()),
);

export const DELETE = staffRoute(({ app, actor, params }) => deleteNamedDates(app, actor, params.id));
