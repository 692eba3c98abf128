import { fileResponse } from "@/app/_routing/file-response";
import { staffRoute } from "@/app/_routing/screen-route";
import { openStaffFile } from "@/lib/proposals/documents";

export const GET = staffRoute(async ({ app, actor, params }) =>
  fileResponse(await openStaffFile(app, actor, params.id)),
);
