import { downloadResponse } from "@/app/_routing/download";
import { staffRoute } from "@/app/_routing/screen-route";
import { readUpload } from "@/app/api/imports/upload";
import { exportCheck } from "@/lib/positions/check-file";

export const POST = staffRoute(async ({ app, actor, request }) => {
  const { files, choices } = await readUpload(request);
  return downloadResponse(await exportCheck(app, actor, files, choices, { signal: request.signal }));
});
