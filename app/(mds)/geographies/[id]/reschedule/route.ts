import { mdsRoute } from "@/app/_routing/mds-route";
import { planRoute } from "@/app/_routing/plan-routes";

export const { GET, HEAD, POST, PUT, DELETE, PATCH, OPTIONS } = mdsRoute(planRoute("geography", "reschedule"));
