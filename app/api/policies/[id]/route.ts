import { staffRoute } from "@/app/_routing/screen-route";
import { readPolicyDetails } from "@/lib/policies/read";
import { updatePolicy } from "@/lib/policies/update";

export const GET = staffRoute(({ app, actor, params }) => readPolicyDetails(app, actor, params.id));

export const PUT = staffRoute(async ({ app, actor, params, body }) =>
  updatePolicy(app, actor, params.id, await body()),
);
