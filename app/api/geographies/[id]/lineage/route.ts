import { staffRoute } from "@/app/_routing/screen-route";
import { readLineage } from "@/lib/geographies/lineage";

export const GET = staffRoute(({ app, actor, params }) => readLineage(app, actor, params.id));
