import { fileResponse } from "@/app/_routing/file-response";
import { openRoute } from "@/app/_routing/screen-route";
import { openPublicFile } from "@/lib/documents/files";
import { openNoticeFile } from "@/lib/notices/by-link";

export const GET = openRoute(async ({ app, params, query }) =>
  query.has("token")
    ? fileResponse(await openNoticeFile(app, query.get("token"), params.id))
    : fileResponse(await openPublicFile(app.db.read, params.id), "public, max-age=86400"),
);
