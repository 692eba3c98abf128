import { staffRoute } from "@/app/_routing/screen-route";
import { deleteSet } from "@/lib/changes/delete-set";
import { readSetDetails } from "@/lib/policies/read-sets";
import { renameSet } from "@/lib/sets/rename";

export const GET = staffRoute(({ app, actor, params }) => readSetDetails(app, actor, params.id));

export const PATCH = staffRoute(async ({ app, actor, params, body }) => renameSet(app, actor, params.id, await body()));

export const DELETE = staffRoute(({ app, actor, params }) => deleteSet(app, actor, params.id));
