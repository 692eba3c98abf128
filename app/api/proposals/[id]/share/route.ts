import { staffRoute } from "@/app/_routing/screen-route";
import { readSharing } from "@/lib/consultation/read-sharing";
import { revokeLink, setTerms, shareProposal } from "@/lib/consultation/share";

export const GET = staffRoute(({ app, actor, params }) => readSharing(app, actor, params.id));

export const POST = staffRoute(({ app, actor, params }) => shareProposal(app, actor, params.id));

export const PATCH = staffRoute(async ({ app, actor, params, body }) => setTerms(app, actor, params.id, await body()));

export const DELETE = staffRoute(({ app, actor, params }) => revokeLink(app, actor, params.id));
