import { readBytes } from "@/app/_routing/body";
import { staffRoute } from "@/app/_routing/screen-route";
import { addPdf } from "@/lib/proposals/documents";

export const POST = staffRoute(({ app, actor, params, query, request }) =>
  addPdf(app, actor, params.id, query.get("title"), (limit) => readBytes(request, limit)),
);
