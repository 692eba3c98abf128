import { staffRoute } from "@/app/_routing/screen-route";
import { readCourse } from "@/lib/streets/read";
import { jsonText } from "../../json-text";

export const GET = staffRoute(async ({ app, actor, params, query }) =>
  jsonText(await readCourse(app, actor, params.id, query.get("street"))),
);
