import { staffRoute } from "@/app/_routing/screen-route";
import { invitePerson } from "@/lib/access/people/invite";
import { listPeople } from "@/lib/access/people/person";

export const GET = staffRoute(async ({ app, actor }) => ({ people: await listPeople(app, actor) }));

export const POST = staffRoute(async ({ app, actor, body }) => invitePerson(app, actor, await body()));
