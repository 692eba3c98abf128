import { downloadResponse } from "@/app/_routing/download";
import { staffRoute } from "@/app/_routing/screen-route";
import { exportDays } from "@/lib/vehicles/export-days";

export const GET = staffRoute(async ({ app, actor, query }) => downloadResponse(await exportDays(app, actor, query)));
