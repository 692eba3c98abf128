import { mdsRoute } from "@/app/_routing/mds-route";
import { deleteDrafts } from "@/lib/lifecycle/delete-drafts";
import { parseId } from "@/lib/lifecycle/guards";
import { RELEASES } from "@/lib/mds/versions";
import { readDraftsAsMds, savedAsMds } from "@/lib/policies/read-as-mds";
import { updatePolicy } from "@/lib/policies/update";

export const { GET, HEAD, POST, PUT, DELETE, PATCH, OPTIONS } = mdsRoute(
  {
    async GET({ app, bearer, hasToken, params, query, version }) {
      if (!hasToken) return undefined;
      return readDraftsAsMds(app, await bearer(), version, query, params.id);
    },
    async PUT({ app, bearer, params, body, version }) {
      const actor = await bearer();
      return savedAsMds(app, actor, version, await updatePolicy(app, actor, params.id, await body()));
    },
    async DELETE({ app, bearer, params, version }) {
      const actor = await bearer();
      const id = parseId("policy", params.id);
      await deleteDrafts(app, actor, "policy", { ids: [id] });
      return { body: { version: RELEASES[version], policy_id: id } };
    },
  },
  "unauthorized",
);
