import { mdsRoute } from "@/app/_routing/mds-route";
import { geographyEnvelope, readDraftAsMds } from "@/lib/geographies/read-as-mds";
import { updateGeography } from "@/lib/geographies/update";
import { deleteDrafts } from "@/lib/lifecycle/delete-drafts";
import { parseId } from "@/lib/lifecycle/guards";
import { RELEASES } from "@/lib/mds/versions";

export const { GET, HEAD, POST, PUT, DELETE, PATCH, OPTIONS } = mdsRoute({
  async GET({ app, bearer, hasToken, params, version }) {
    const draft = hasToken && (await readDraftAsMds(app, await bearer(), params.id, version));
    return draft ? { body: draft } : undefined;
  },
  async PUT({ app, bearer, params, body, version }) {
    const { id } = await updateGeography(app, await bearer(), params.id, await body());
    return { body: await geographyEnvelope(app, id, version) };
  },
  async DELETE({ app, bearer, params, version }) {
    const actor = await bearer();
    const id = parseId("geography", params.id);
    await deleteDrafts(app, actor, "geography", { ids: [id] });
    return { body: { version: RELEASES[version], geography_id: id } };
  },
});
