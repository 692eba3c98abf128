import { type MdsCall, type MdsResult, mdsRoute } from "@/app/_routing/mds-route";
import { publishGeographies } from "@/lib/geographies/publish";
import { geographyEnvelope } from "@/lib/geographies/read-as-mds";
import { parseId } from "@/lib/lifecycle/guards";
import { describeFinding } from "@/lib/lifecycle/verdict";

async function publish({ app, bearer, params, version }: MdsCall): Promise<MdsResult> {
  const actor = await bearer();
  const id = parseId("geography", params.id);
  const published = await publishGeographies(app, actor, { drafts: [{ id }], acknowledged: true });
  const warnings = published.flatMap((zone) => zone.warnings).map(describeFinding);
  return { body: await geographyEnvelope(app, id, version, warnings.length > 0 ? { warnings } : {}) };
}

export const { GET, HEAD, POST, PUT, DELETE, PATCH, OPTIONS } = mdsRoute({ PUT: publish, POST: publish });
