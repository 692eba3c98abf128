import { mdsRoute } from "@/app/_routing/mds-route";
import { createGeography } from "@/lib/geographies/create";
import { geographyEnvelope, listDraftsAsMds } from "@/lib/geographies/read-as-mds";
import { stageFilterOf } from "@/lib/lifecycle/stage-filter";

export const { GET, HEAD, POST, PUT, DELETE, PATCH, OPTIONS } = mdsRoute({
  async GET({ app, bearer, query, version }) {
    if (stageFilterOf(query) !== "unpublished") return undefined;
    return { body: await listDraftsAsMds(app, await bearer(), version, query) };
  },
  async POST({ app, bearer, body, version }) {
    const { id } = await createGeography(app, await bearer(), await body());
    return {
      status: 201,
      body: await geographyEnvelope(app, id, version),
      headers: { Location: `/geographies/${id}` },
    };
  },
});
