import { staffRoute } from "@/app/_routing/screen-route";
import { sendProposalBack } from "@/lib/proposals/review";

export const POST = staffRoute(async ({ app, actor, params, body }) =>
  sendProposalBack(app, actor, params.id, await body()),
);
