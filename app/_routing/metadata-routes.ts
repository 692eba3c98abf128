import type { Kind } from "@/lib/lifecycle/kinds";
import { listMetadata, readMetadata, writeMetadata } from "@/lib/lifecycle/metadata";
import { stageFilterOf } from "@/lib/lifecycle/stage-filter";
import { RELEASES } from "@/lib/mds/versions";
import type { MdsHandler } from "./mds-route";

/** The handlers of `/geographies/meta` or `/policies/meta`. */
export function metadataList(kind: Kind): { GET: MdsHandler } {
  return {
    async GET({ app, bearer, query, version }) {
      const items = await listMetadata(app, await bearer(), kind, stageFilterOf(query));
      return { body: { version: RELEASES[version], [`${kind}_metadata`]: items } };
    },
  };
}

/** The handlers of `/geographies/{id}/meta` or `/policies/{id}/meta`. */
export function metadataItem(kind: Kind): { GET: MdsHandler; PUT: MdsHandler } {
  return {
    GET: async ({ app, bearer, params, version }) => ({
      body: { version: RELEASES[version], ...(await readMetadata(app, await bearer(), kind, params.id)) },
    }),
    PUT: async ({ app, bearer, params, body, version }) => ({
      body: {
        version: RELEASES[version],
        ...(await writeMetadata(app, await bearer(), kind, params.id, await body())),
      },
    }),
  };
}
