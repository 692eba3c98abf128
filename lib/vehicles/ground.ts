import type { Provider } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { inForceAt, type Zone } from "@/lib/geographies/zone";
import { geographiesOf, geographiesOfPolicies } from "@/lib/mds/policy/schema";
import { binds } from "@/lib/notices/publication";
import { currentPolicyCatalog, type PolicyCatalog, type PublishedPolicy } from "@/lib/policies/catalog";
import { cutOfZones } from "@/lib/policies/rule-maps";
import { everywhereFor } from "@/lib/policies/zones";
import { bayRulesAmong } from "@/lib/rules/bays";
import { policiesInForce } from "@/lib/rules/in-force";
import { isMicromobility } from "@/lib/rules/summary";
import type { CountedPolicy } from "./count-figures";
import type { VehiclesJob } from "./job";

/** The record that began a policy's rule. An adopted one is placed by its `prev_policies`. */
export function firstVersionOf(catalog: PolicyCatalog, policy: PublishedPolicy): PublishedPolicy {
  const line = new Set([policy]);
  for (const { record, prev_policies = [] } of line) {
    const earlier = catalog.get(record.ruleId ?? prev_policies[0] ?? "");
    if (earlier) line.add(earlier);
  }
  return [...line].at(-1) ?? policy;
}

/** The zones in force that are stops, or in which a rule lets vehicles park. */
export async function baysAt(app: App, at: number): Promise<Zone[]> {
  const policies = policiesInForce([...(await currentPolicyCatalog(app)).values()], at).filter(isMicromobility);
  const named = new Set(geographiesOf(policies.flatMap(({ rules }) => bayRulesAmong(rules))));
  const zones = [...(await currentZoneCatalog(app)).values()];
  return zones.filter((zone) => (zone.type === "stop" || named.has(zone.id)) && zone.area > 0 && inForceAt(zone, at));
}

/** All that a provider's vehicles are held to at some time from `from` to `to`. */
export async function groundOf(
  app: App,
  provider: Provider,
  from: number,
  to: number,
): Promise<Pick<VehiclesJob, "policies" | "cut" | "bayIds" | "areaIds">> {
  const catalog = await currentPolicyCatalog(app);
  const zones = await currentZoneCatalog(app);
  const all = [...catalog.values()].filter(
    (policy) => isMicromobility(policy) && policy.period.start <= to && from < policy.period.end,
  );
  const areas = new Map<string | null, string[]>();
  for (const key of new Set([null, ...all.map(({ record }) => record.jurisdictionKey)]))
    areas.set(key, await everywhereFor(app.db.read, zones, key, to));
  const policies = all
    .filter((policy) => binds(policy, provider))
    .map(
      (policy): CountedPolicy => ({
        rules: policy.rules,
        period: policy.period,
        sequence: policy.record.sequence,
        firstSequence: firstVersionOf(catalog, policy).record.sequence,
        areaIds: areas.get(policy.record.jurisdictionKey) ?? [],
      }),
    );
  const bayIds = (await baysAt(app, to)).map(({ id }) => id);
  const areaIds = [...areas.values()].flat();
  // Along the zones of every provider's rules, so that one cut serves them all.
  const cut = await cutOfZones(app, [...geographiesOfPolicies(all), ...bayIds, ...areaIds]);
  return { policies, cut, bayIds, areaIds };
}
