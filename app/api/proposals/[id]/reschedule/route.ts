import { staffRoute } from "@/app/_routing/screen-route";
import { rescheduleProposal } from "@/lib/proposals/amend";

export const POST = staffRoute(async ({ app, actor, params, body }) =>
  rescheduleProposal(app, actor, params.id, await body()),
);
