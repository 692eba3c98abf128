import { openApiDocument } from "@/lib/openapi/document";
import type { Feed } from "./types";

const STARTED_AT = Date.now();

export const OPENAPI_FEED: Feed = {
  path: /^\/openapi\.json$/,
  contentType: "application/json",
  plan: () => ({
    key: "openapi",
    topics: [],
    build: async () => ({ texts: [JSON.stringify(openApiDocument(), null, 2)], changeTimes: [STARTED_AT] }),
  }),
};
