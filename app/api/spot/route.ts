import { openRoute } from "@/app/_routing/screen-route";
import { parseSpot } from "@/lib/geographies/covering";
import { readSpot } from "@/lib/policies/read-spot";

export const GET = openRoute(({ app, query, request }) => {
  const { place, at } = parseSpot(app, query);
  return readSpot(app, place, at, request.signal);
});
