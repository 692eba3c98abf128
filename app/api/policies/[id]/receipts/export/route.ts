import { downloadResponse } from "@/app/_routing/download";
import { staffRoute } from "@/app/_routing/screen-route";
import { exportReceipts } from "@/lib/providers/receipts";

export const GET = staffRoute(async ({ app, actor, params }) =>
  downloadResponse(await exportReceipts(app, actor, params.id)),
);
