import { staffRoute } from "@/app/_routing/screen-route";
import { createJurisdictions } from "@/lib/adapters/create-jurisdictions";
import { listRevisions } from "@/lib/jurisdictions/history";

export const GET = staffRoute(({ app, actor }) => listRevisions(app, actor));

export const POST = staffRoute(
  async ({ app, actor, body }) => (await createJurisdictions(app, actor, await body())).content,
);
