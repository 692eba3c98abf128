import { fileResponse } from "@/app/_routing/file-response";
import { openRoute } from "@/app/_routing/screen-route";
import { openSharedDocument } from "@/lib/consultation/read-shared";

export const GET = openRoute(async ({ app, params }) =>
  fileResponse(await openSharedDocument(app, params.link, params.id)),
);
