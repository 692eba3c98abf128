import { staffRoute } from "@/app/_routing/screen-route";
import { createProposal } from "@/lib/proposals/create";
import { listProposals } from "@/lib/proposals/list";

export const GET = staffRoute(({ app, actor, query }) => listProposals(app, actor, Object.fromEntries(query)));

export const POST = staffRoute(async ({ app, actor, body }) => createProposal(app, actor, await body()));
