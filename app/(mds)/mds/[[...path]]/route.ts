import { mdsRoute } from "@/app/_routing/mds-route";
import type { RouteHandler } from "@/app/_routing/screen-route";
import { GET as geographyMetadata } from "@/app/(mds)/geographies/[id]/meta/route";
import { GET as geography } from "@/app/(mds)/geographies/[id]/route";
import { GET as geographiesMetadata } from "@/app/(mds)/geographies/meta/route";
import { GET as geographies } from "@/app/(mds)/geographies/route";
import { GET as policyMetadata } from "@/app/(mds)/policies/[id]/meta/route";
import { GET as policy } from "@/app/(mds)/policies/[id]/route";
import { GET as policiesMetadata } from "@/app/(mds)/policies/meta/route";
import { GET as policies } from "@/app/(mds)/policies/route";
import { splitAddress } from "@/lib/feeds/address";

/** The reads that are more than a feed, because a token may see drafts and metadata there. The first match answers. */
const READS: [RegExp, RouteHandler][] = [
  [/^\/geographies$/, geographies],
  [/^\/geographies\/meta$/, geographiesMetadata],
  [/^\/geographies\/([^/]+)$/, geography],
  [/^\/geographies\/([^/]+)\/meta$/, geographyMetadata],
  [/^\/policies$/, policies],
  [/^\/policies\/meta$/, policiesMetadata],
  [/^\/policies\/([^/]+)$/, policy],
  [/^\/policies\/([^/]+)\/meta$/, policyMetadata],
];

const feeds = mdsRoute();

export const GET: RouteHandler = (request, context) => {
  const { path } = splitAddress(new URL(request.url).pathname);
  const [pattern, read] = READS.find(([known]) => known.test(path)) ?? [];
  return read
    ? read(request, { params: Promise.resolve({ id: pattern?.exec(path)?.[1] }) })
    : feeds.GET(request, context);
};
export const HEAD = GET;
export const { POST, PUT, DELETE, PATCH, OPTIONS } = feeds;
