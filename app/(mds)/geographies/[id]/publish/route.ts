import { type MdsCall, type MdsResult, mdsRoute } from "@/app/_routing/mds-route";
import { answerOf } from "@/lib/adapters/plan-answer";
import { publishGeographies } from "@/lib/adapters/publish-zones";
import { geographyEnvelope } from "@/lib/geographies/read-as-mds";
import { parseId } from "@/lib/lifecycle/guards";
import { describeFinding } from "@/lib/lifecycle/publishable";
import { booleanParameter } from "@/lib/mds/parameters";

async function publish({ app, bearer, params, query, version }: MdsCall): Promise<MdsResult> {
  const actor = await bearer();
  const id = parseId("geography", params.id);
  const follows = booleanParameter(query, "follow");
  const following = follows ? "all" : [];
  const input = { drafts: [{ id }], acknowledged: true };
  const { zones, plan } = await publishGeographies(app, actor, input, { following, literal: true });
  const warnings = zones.flatMap((zone) => zone.warnings).map(describeFinding);
  const extra = { ...(warnings.length > 0 && { warnings }), ...(follows && answerOf(plan)) };
  return { body: await geographyEnvelope(app, id, version, extra) };
}

export const { GET, HEAD, POST, PUT, DELETE, PATCH, OPTIONS } = mdsRoute({ PUT: publish, POST: publish });
