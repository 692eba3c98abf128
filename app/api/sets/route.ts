import { staffRoute } from "@/app/_routing/screen-route";
import { listSets } from "@/lib/policies/read-sets";
import { createSet } from "@/lib/sets/create";

export const GET = staffRoute(async ({ app, actor }) => ({ sets: await listSets(app, actor) }));

export const POST = staffRoute(async ({ app, actor, body }) => createSet(app, actor, await body()));
