import { mdsRoute } from "@/app/_routing/mds-route";
import { createJurisdictions } from "@/lib/adapters/create-jurisdictions";
import { jurisdictionEnvelope } from "@/lib/mds/jurisdiction";

export const { GET, HEAD, POST, PUT, DELETE, PATCH, OPTIONS } = mdsRoute(
  {
    async POST({ app, bearer, body, version }) {
      const { content, at } = await createJurisdictions(app, await bearer(), await body());
      return {
        status: 201,
        body: jurisdictionEnvelope(version, at, content),
        headers: Array.isArray(content) ? undefined : { Location: `/jurisdictions/${content.jurisdiction_id}` },
      };
    },
  },
  "forbidden",
);
