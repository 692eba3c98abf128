import { staffRoute } from "@/app/_routing/screen-route";
import { downloadAddress } from "@/lib/imports/address/download";
import { withProgress } from "../progress";

export const POST = staffRoute(async ({ app, actor, request, body }) => {
  const input = await body();
  return withProgress(request, (options) => downloadAddress(app, actor, input, options));
});
