import { mdsRoute } from "@/app/_routing/mds-route";
import { deleteJurisdiction } from "@/lib/adapters/delete-jurisdiction";
import { updateJurisdiction } from "@/lib/adapters/update-jurisdiction";
import { jurisdictionEnvelope } from "@/lib/mds/jurisdiction";

export const { GET, HEAD, POST, PUT, DELETE, PATCH, OPTIONS } = mdsRoute(
  {
    async PUT({ app, bearer, params, body, version }) {
      const { content, at } = await updateJurisdiction(app, await bearer(), params.id, await body());
      return { status: 201, body: jurisdictionEnvelope(version, at, content) };
    },
    async DELETE({ app, bearer, params, version }) {
      const { content, at } = await deleteJurisdiction(app, await bearer(), params.id);
      return { body: jurisdictionEnvelope(version, at, content) };
    },
  },
  "forbidden",
);
