import { staffRoute } from "@/app/_routing/screen-route";
import { submitProposal } from "@/lib/proposals/review";

export const POST = staffRoute(async ({ app, actor, params, body }) =>
  submitProposal(app, actor, params.id, await body()),
);
