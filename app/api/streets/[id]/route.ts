import { staffRoute } from "@/app/_routing/screen-route";
import { readStreetNames } from "@/lib/streets/read";
import { removeStreets } from "@/lib/streets/remove";
import { jsonText } from "../json-text";

export const GET = staffRoute(async ({ app, actor, params }) => jsonText(await readStreetNames(app, actor, params.id)));

export const DELETE = staffRoute(({ app, actor, params }) => removeStreets(app, actor, params.id));
