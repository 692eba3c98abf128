import { staffRoute } from "@/app/_routing/screen-route";
import { rebaseProposal } from "@/lib/proposals/rebase";

export const POST = staffRoute(({ app, actor, params }) => rebaseProposal(app, actor, params.id));
