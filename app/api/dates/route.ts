import { staffRoute } from "@/app/_routing/screen-route";
import { createNamedDates } from "@/lib/named-dates/create";
import { listNamedDates } from "@/lib/policies/named-dates";

export const GET = staffRoute(async ({ app, actor }) => ({ dates: await listNamedDates(app, actor) }));

export const POST = staffRoute(async ({ app, actor, body }) => createNamedDates(app, actor, await body()));
