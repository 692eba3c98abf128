import { staffRoute } from "@/app/_routing/screen-route";
import { previewProposal } from "@/lib/proposals/preview";

export const GET = staffRoute(({ app, actor, params }) => previewProposal(app, actor, params.id));
