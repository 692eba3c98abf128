import { staffRoute } from "@/app/_routing/screen-route";
import { removeDocument } from "@/lib/proposals/documents";

export const POST = staffRoute(async ({ app, actor, params, body }) =>
  removeDocument(app, actor, params.id, await body()),
);
