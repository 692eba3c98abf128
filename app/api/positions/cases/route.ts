import { staffRoute } from "@/app/_routing/screen-route";
import { readCases } from "@/lib/positions/cases";

// A POST, so that no vehicle's position is in an address or a log.
export const POST = staffRoute(async ({ app, actor, body, request }) =>
  readCases(app, actor, await body(), { signal: request.signal }),
);
