import { z } from "zod";
import { type MdsCall, type MdsResult, mdsRoute } from "@/app/_routing/mds-route";
import { geographyEnvelope } from "@/lib/geographies/read-as-mds";
import { retireGeographies } from "@/lib/geographies/retire";
import { parseId } from "@/lib/lifecycle/guards";
import { parseOrRefuse } from "@/lib/refusal";

const bodySchema = z.object({ retire_date: z.unknown().optional() });

async function retire({ app, bearer, params, body, version }: MdsCall): Promise<MdsResult> {
  const actor = await bearer();
  const id = parseId("geography", params.id);
  await retireGeographies(app, actor, { ids: [id], ...parseOrRefuse(bodySchema, await body()) });
  return { body: await geographyEnvelope(app, id, version) };
}

export const { GET, HEAD, POST, PUT, DELETE, PATCH, OPTIONS } = mdsRoute({ PUT: retire, POST: retire });
