import { z } from "zod";
import { type MdsCall, type MdsResult, mdsRoute } from "@/app/_routing/mds-route";
import { answerOf } from "@/lib/adapters/plan-answer";
import { retireGeographies } from "@/lib/adapters/retire-zones";
import { geographyEnvelope } from "@/lib/geographies/read-as-mds";
import { parseId } from "@/lib/lifecycle/guards";
import { booleanParameter } from "@/lib/mds/parameters";
import { parseOrRefuse } from "@/lib/refusal";

const bodySchema = z.object({ retire_date: z.unknown().optional() });

async function retire({ app, bearer, params, query, body, version }: MdsCall): Promise<MdsResult> {
  const actor = await bearer();
  const id = parseId("geography", params.id);
  const follows = booleanParameter(query, "follow");
  const input = { ids: [id], ...parseOrRefuse(bodySchema, await body()) };
  const { plan } = await retireGeographies(app, actor, input, follows ? "all" : []);
  return { body: await geographyEnvelope(app, id, version, follows ? answerOf(plan) : {}) };
}

export const { GET, HEAD, POST, PUT, DELETE, PATCH, OPTIONS } = mdsRoute({ PUT: retire, POST: retire });
