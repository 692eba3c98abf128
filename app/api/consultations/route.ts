import { openRoute } from "@/app/_routing/screen-route";
import { listOpenProposals } from "@/lib/consultation/read-shared";

export const GET = openRoute(({ app }) => listOpenProposals(app));
