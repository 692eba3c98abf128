import { staffRoute } from "@/app/_routing/screen-route";
import { groundOfProposal } from "@/lib/proposals/ground";

export const GET = staffRoute(({ app, actor, params, request }) =>
  groundOfProposal(app, actor, params.id, request.signal),
);
