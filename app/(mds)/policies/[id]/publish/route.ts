import { type MdsCall, type MdsResult, mdsRoute } from "@/app/_routing/mds-route";
import { publishPolicies } from "@/lib/adapters/publish-policies";
import { parseId } from "@/lib/lifecycle/guards";
import { publishedAsMds } from "@/lib/policies/read-as-mds";

async function publish({ app, bearer, params, version }: MdsCall): Promise<MdsResult> {
  const actor = await bearer();
  const drafts = [{ id: parseId("policy", params.id) }];
  const { policies, plan } = await publishPolicies(app, actor, { drafts, acknowledged: true }, { literal: true });
  const cautions = plan.cautions.map(({ message }) => message);
  return policies[0] && publishedAsMds(version, policies[0], cautions);
}

export const { GET, HEAD, POST, PUT, DELETE, PATCH, OPTIONS } = mdsRoute(
  { PUT: publish, POST: publish },
  "unauthorized",
);
