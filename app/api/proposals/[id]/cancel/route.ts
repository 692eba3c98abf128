import { staffRoute } from "@/app/_routing/screen-route";
import { cancelProposal } from "@/lib/proposals/amend";

export const POST = staffRoute(async ({ app, actor, params, body }) =>
  cancelProposal(app, actor, params.id, await body()),
);
