import { openRoute } from "@/app/_routing/screen-route";
import { readProposedSpot } from "@/lib/consultation/read-spot";
import { parseSpot } from "@/lib/geographies/covering";

export const GET = openRoute(({ app, params, query, request }) =>
  readProposedSpot(app, params.link, parseSpot(app, query).place, request.signal),
);
