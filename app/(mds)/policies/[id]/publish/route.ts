import { type MdsCall, type MdsResult, mdsRoute } from "@/app/_routing/mds-route";
import { parseId } from "@/lib/lifecycle/guards";
import { publishPolicies } from "@/lib/policies/publish";
import { publishedAsMds } from "@/lib/policies/read-as-mds";

async function publish({ app, bearer, params, version }: MdsCall): Promise<MdsResult> {
  const actor = await bearer();
  const drafts = [{ id: parseId("policy", params.id) }];
  const [published] = await publishPolicies(app, actor, { drafts, acknowledged: true });
  return published && publishedAsMds(version, published);
}

export const { GET, HEAD, POST, PUT, DELETE, PATCH, OPTIONS } = mdsRoute(
  { PUT: publish, POST: publish },
  "unauthorized",
);
