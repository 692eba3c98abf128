import { staffRoute } from "@/app/_routing/screen-route";
import { deleteJurisdiction } from "@/lib/jurisdictions/delete";
import { updateJurisdiction } from "@/lib/jurisdictions/update";

export const PUT = staffRoute(
  async ({ app, actor, params, body }) => (await updateJurisdiction(app, actor, params.id, await body())).content,
);

export const DELETE = staffRoute(
  async ({ app, actor, params }) => (await deleteJurisdiction(app, actor, params.id)).content,
);
