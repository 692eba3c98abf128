import { downloadResponse } from "@/app/_routing/download";
import { staffRoute } from "@/app/_routing/screen-route";
import { exportComments } from "@/lib/consultation/export-comments";

export const GET = staffRoute(async ({ app, actor, params }) =>
  downloadResponse(await exportComments(app, actor, params.id)),
);
