import { mdsRoute } from "@/app/_routing/mds-route";
import { createPolicy } from "@/lib/policies/create";
import { readDraftsAsMds, savedAsMds } from "@/lib/policies/read-as-mds";

export const { GET, HEAD, POST, PUT, DELETE, PATCH, OPTIONS } = mdsRoute(
  {
    async GET({ app, bearer, hasToken, query, version }) {
      return hasToken ? readDraftsAsMds(app, await bearer(), version, query) : undefined;
    },
    async POST({ app, bearer, body, version }) {
      const actor = await bearer();
      const draft = await createPolicy(app, actor, await body());
      const answer = await savedAsMds(app, actor, version, draft);
      return { status: 201, body: answer.body, headers: { ...answer.headers, Location: `/policies/${draft.id}` } };
    },
  },
  "unauthorized",
);
