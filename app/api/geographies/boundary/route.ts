import { staffRoute } from "@/app/_routing/screen-route";
import { findBoundary } from "@/lib/geographies/boundary";
import { readGeography } from "@/lib/geographies/read";

export const GET = staffRoute(async ({ app, query }) => {
  const boundary = await findBoundary(app, query.get("jurisdiction"));
  return { boundary: boundary ? await readGeography(app, null, boundary.id) : null };
});
