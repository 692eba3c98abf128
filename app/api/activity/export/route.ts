import { Readable } from "node:stream";
import { staffRoute } from "@/app/_routing/screen-route";
import { exportActivity } from "@/lib/activity/export";

export const GET = staffRoute(
  ({ app, actor, query }) =>
    new Response(Readable.toWeb(Readable.from(exportActivity(app, actor, query))) as ReadableStream, {
      headers: {
        "Content-Type": "text/csv; charset=utf-8",
        "Content-Disposition": 'attachment; filename="activity.csv"',
        "Cache-Control": "no-store",
      },
    }),
);
