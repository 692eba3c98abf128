import { staffRoute } from "@/app/_routing/screen-route";
import { deleteJurisdiction } from "@/lib/adapters/delete-jurisdiction";
import { updateJurisdiction } from "@/lib/adapters/update-jurisdiction";

export const PUT = staffRoute(
  async ({ app, actor, params, body }) =>
    (await updateJurisdiction(app, actor, params.id, await body(), { keepsPlanned: true })).content,
);

export const DELETE = staffRoute(
  async ({ app, actor, params }) => (await deleteJurisdiction(app, actor, params.id)).content,
);
