import type { App } from "@/lib/app";
import type { Fleet } from "@/lib/gbfs/zones";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import { geographiesOfPolicies } from "@/lib/mds/policy/schema";
import { cutWithDrafts } from "@/lib/policies/rule-maps";
import { SharedWork } from "@/lib/policies/shared-work";
import { compareSides, type Ground } from "@/lib/proposals/compare-sides";
import { withinHours } from "@/lib/rules/in-force";
import type { RuleSet } from "@/lib/rules/matching";
import { type PublicPlan, shapeIdIn } from "./public-plan";

/** Visitors ask for these, so they never take a process from staff. */
const FOR_VISITORS: JobOptions = { pool: "anonymous" };

/** Kept apart from the published record's maps, so that a draft's shape can never reach a real feed. */
function workOf(app: App): Promise<SharedWork<Uint8Array>> {
  return app.cache.remember("proposed maps", [], async () => ({
    value: new SharedWork<Uint8Array>(app.now, (bytes) => bytes.length),
  }));
}

/** The Today and After map's `Ground` as JSON, without the sentences that are written for staff. */
export async function proposedGroundJson(app: App, plan: PublicPlan): Promise<Uint8Array> {
  return (await workOf(app)).obtain(`ground ${plan.id}`, async (attempt) => {
    const compared = await attempt(compareSides(app, null, plan.snapshot, plan.sides, FOR_VISITORS));
    const changes = compared.changes.map((change) => ({ ...change, stops: [], starts: [] }));
    return Buffer.from(JSON.stringify({ ...compared, changes, overrides: [] } satisfies Ground));
  });
}

function onStoredShapes(plan: PublicPlan, policies: RuleSet[]): RuleSet[] {
  const shapeIdsOf = (ids: string[]): string[] =>
    ids.flatMap((id) => plan.zones.get(id) ?? []).map((zone) => shapeIdIn(plan, zone));
  return policies.map(({ mode_id, provider_ids, rules }) => ({
    mode_id,
    provider_ids,
    rules: rules.map((rule) => ({ ...rule, geographies: shapeIdsOf(rule.geographies) })),
  }));
}

/** The GBFS zones of some policies as JSON, at a `weekTime`. One cut along `all` serves each choice among them. */
export async function proposedGeofencingJson(
  app: App,
  plan: PublicPlan,
  { all, chosen, clock, fleet }: { all: RuleSet[]; chosen: RuleSet[]; clock: number; fleet: Fleet },
): Promise<Uint8Array> {
  const policies = withinHours(onStoredShapes(plan, chosen), clock);
  if (policies.length === 0) return Buffer.from("[]");
  const cut = await cutWithDrafts(app, geographiesOfPolicies(onStoredShapes(plan, all)), FOR_VISITORS);
  return runJob("geofencing", { cut, policies, fleet }, FOR_VISITORS);
}
