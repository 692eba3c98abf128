import { staffRoute } from "@/app/_routing/screen-route";
import { withdrawProposal } from "@/lib/proposals/changes";
import { readProposal } from "@/lib/proposals/read";
import { updateProposal } from "@/lib/proposals/update";

export const GET = staffRoute(({ app, actor, params }) => readProposal(app, actor, params.id));

export const PATCH = staffRoute(async ({ app, actor, params, body }) =>
  updateProposal(app, actor, params.id, await body()),
);

export const DELETE = staffRoute(({ app, actor, params }) => withdrawProposal(app, actor, params.id));
