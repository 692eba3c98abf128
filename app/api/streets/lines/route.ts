import { staffRoute } from "@/app/_routing/screen-route";
import { readStreetLines } from "@/lib/streets/read";
import { jsonText } from "../json-text";

export const GET = staffRoute(async ({ app, actor, query }) =>
  jsonText(await readStreetLines(app, actor, Object.fromEntries(query))),
);
