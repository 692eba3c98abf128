import { ReadableStream as WebStream } from "node:stream/web";
import { staffRoute } from "@/app/_routing/screen-route";
import { downloadBackup } from "@/lib/backup/download";

export const GET = staffRoute(async ({ app, actor, request }) => {
  const { fileName, open } = await downloadBackup(app, actor);
  // A stream that nobody reads would hold its snapshot open.
  const archive = request.method === "HEAD" || request.signal.aborted ? null : open();
  request.signal.addEventListener("abort", () => archive?.destroy());
  return new Response(archive && (WebStream.from(archive) as ReadableStream), {
    headers: {
      "Content-Type": "application/octet-stream",
      "Content-Disposition": `attachment; filename="${fileName}"`,
      "Cache-Control": "no-store, no-transform",
    },
  });
});
