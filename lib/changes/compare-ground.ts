import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { preparePublication } from "@/lib/geographies/publication";
import { boundsAround } from "@/lib/geometry/bounds-around";
import { boundsMeet } from "@/lib/geometry/measure";
import { runJob } from "@/lib/jobs/run-job";
import { shapeTexts } from "@/lib/lifecycle/geography-columns";
import { refsOf } from "@/lib/lifecycle/guards";
import { isEnding } from "@/lib/mds/policy/ending";
import { withPeriods } from "@/lib/mds/policy/periods";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { uuidSchema } from "@/lib/mds/values";
import { isVisibleTo, type PublishedPolicy } from "@/lib/policies/catalog";
import { loadDrafts } from "@/lib/policies/draft";
import { zoneFinder } from "@/lib/policies/zones";
import { parseOrRefuse } from "@/lib/refusal";
import type { ComparedPolicy, GroundDifference } from "@/lib/rules/difference";
import { policiesInForce } from "@/lib/rules/in-force";
import type { NewPolicy } from "@/lib/timeline/write-out";
import { surveyZones } from "./check-policies";
import { checkDrafts } from "./drafts";
import { snapshotForPreview } from "./planning";

/** The policies that the actor may see and that bind as a draft starts, whether or not it is published. */
function comparedPolicies(
  actor: Actor,
  published: PublishedPolicy[],
  planned: NewPolicy[],
  draft: NewPolicy,
): ComparedPolicy[] {
  const binding = (policies: PublishedPolicy[]): Map<string, PublishedPolicy> =>
    new Map(
      policiesInForce(policies, draft.start_date)
        .filter((policy) => !isEnding(policy) && isVisibleTo(actor, policy))
        .map((policy) => [policy.policy_id, policy]),
    );
  const before = binding(published);
  const after = binding(withPeriods([...published, ...planned]) as PublishedPolicy[]);
  const roleOf = (id: string): ComparedPolicy["role"] => {
    if (id === draft.policy_id) return "proposed";
    if (after.has(id)) return before.has(id) ? "kept" : "added";
    return draft.prev_policies?.includes(id) ? "replaced" : "removed";
  };
  return [...new Map([...before, ...after]).values()].map((policy) => {
    const { policy_id, name, currency, mode_id, provider_ids, rules } = policy;
    return { policy_id, name, currency, mode_id, provider_ids, rules, role: roleOf(policy_id) };
  });
}

/** Where publishing a draft policy would change the rule that results, and which policies it would override or yield to. */
export async function compareGround(
  app: App,
  actor: Actor,
  input: unknown,
  signal?: AbortSignal,
): Promise<GroundDifference> {
  permit(actor, "policies:read");
  const { id } = parseOrRefuse(z.object({ id: uuidSchema }), input);
  const drafts = await loadDrafts(app.db.read, actor, refsOf([id]));
  const { overlaps, draftZoneIds } = await surveyZones(app, actor, drafts);
  const zones = await preparePublication(app, actor, refsOf(draftZoneIds));
  const snapshot = await snapshotForPreview(app);
  const { plan } = await checkDrafts(snapshot, actor, { zones, policies: drafts, overlaps, follow: "within reach" });
  const planned = plan.publications.policies;
  const draft = planned.find(({ policy_id }) => policy_id === id) as NewPolicy;
  const policies = comparedPolicies(actor, [...snapshot.policyCatalog.values()], planned, draft);

  // The plan may repeat a zone on other dates, under an id that has no shape stored yet.
  const storedId = (zoneId: string): string =>
    snapshot.catalog.has(zoneId) ? zoneId : (plan.zones.get(zoneId)?.copyOf ?? zoneId);
  const findStored = await zoneFinder(app.db.read, actor, snapshot.catalog, draftZoneIds, snapshot.now);
  const zonesOf = (some: ComparedPolicy[]): string[] => geographiesOf(some.flatMap(({ rules }) => rules));
  const changing = zonesOf(policies.filter(({ role }) => role !== "kept"));
  const affected = boundsAround(changing.map((zoneId) => findStored(storedId(zoneId))?.bounds));
  const nearby = zonesOf(policies).filter((zoneId) => {
    const bounds = findStored(storedId(zoneId))?.bounds;
    return bounds && affected && boundsMeet(bounds, affected);
  });
  const texts = await shapeTexts(app.db.read, nearby.map(storedId));
  const shapes = new Map(nearby.map((zoneId) => [zoneId, texts.get(storedId(zoneId)) as string]));
  return runJob("ground-difference", { shapes, policies, locale: snapshot.record.words?.locale ?? null }, { signal });
}
