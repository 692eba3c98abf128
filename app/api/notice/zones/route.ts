import { downloadResponse } from "@/app/_routing/download";
import { openRoute } from "@/app/_routing/screen-route";
import { exportNoticeZones } from "@/lib/notices/by-link";

export const GET = openRoute(async ({ app, query, request }) =>
  downloadResponse(await exportNoticeZones(app, query.get("token"), request.signal)),
);
