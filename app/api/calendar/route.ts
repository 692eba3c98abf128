import { staffRoute } from "@/app/_routing/screen-route";
import { readCalendar } from "@/lib/changes/read-calendar";

export const GET = staffRoute(({ app, actor, query }) => readCalendar(app, actor, Object.fromEntries(query)));
