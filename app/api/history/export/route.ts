import { Readable } from "node:stream";
import { attachmentNamed } from "@/app/_routing/download";
import { staffRoute } from "@/app/_routing/screen-route";
import { exportHistory } from "@/lib/history/export";

export const GET = staffRoute(
  async ({ app, actor, query }) =>
    new Response(Readable.toWeb(Readable.from(await exportHistory(app, actor, query))) as ReadableStream, {
      headers: {
        "Content-Type": "text/csv; charset=utf-8",
        "Content-Disposition": attachmentNamed("history.csv"),
        "Cache-Control": "no-store",
      },
    }),
);
