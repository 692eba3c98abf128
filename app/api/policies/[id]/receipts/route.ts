import { staffRoute } from "@/app/_routing/screen-route";
import { readReceipts } from "@/lib/providers/receipts";

export const GET = staffRoute(async ({ app, actor, params }) => ({
  receipts: await readReceipts(app, actor, params.id),
}));
