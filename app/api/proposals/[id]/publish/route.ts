import { staffRoute } from "@/app/_routing/screen-route";
import { publishStoredProposal } from "@/lib/proposals/publish";

export const POST = staffRoute(async ({ app, actor, params, body }) =>
  publishStoredProposal(app, actor, params.id, await body()),
);
