import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { zonesAround } from "@/lib/geographies/around";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { EFFECTS, effectOf } from "@/lib/mds/policy/effect";
import { isEnding } from "@/lib/mds/policy/ending";
import { geographiesOfPolicies, type Policy } from "@/lib/mds/policy/schema";
import { policiesInForce, withinHours } from "@/lib/rules/in-force";
import { appliedRules } from "@/lib/rules/overrides";
import { type Outcome, summaryOf } from "@/lib/rules/summary";
import { versionOf } from "@/lib/timeline/zone-graph";
import type { Words } from "@/lib/words/messages";
import { currentPolicyCatalog, isVisibleTo, type PublishedPolicy } from "./catalog";
import { policiesNaming } from "./naming";
import { describer } from "./overview";
import { publicRules } from "./public-rules";
import { ruleNamer } from "./rule-names";
import { type Run, type Runs, runsAtPlace } from "./runs";

/** A zone's page shows this many past policies. Each links to those before it. */
const MOST_EARLIER = 5;

/** What a rider must know of. A city's caps and fees would otherwise be listed on the page of every bay. */
const RIDERS_EFFECTS = EFFECTS.slice(0, EFFECTS.indexOf("no-deploying"));

/** The sentences speak of all its zones, but the rules name only this one, where they might name thousands. */
export interface ZonePolicy
  extends Pick<Policy, "policy_id" | "name" | "mode_id" | "provider_ids" | "rules">,
    Omit<Run, "policy"> {
  sentences: string[];
  /** The names of the policies that take away some of what it allows in all of the zone, or all of that. */
  overriddenBy: string[];
}

export interface ZonePolicies extends Record<keyof Runs, ZonePolicy[]> {
  /** They name the zone and are in force, but stricter ones take away all that they allow. */
  overridden: ZonePolicy[];
  /** Those in force that restrict riders in a zone that holds this one. */
  around: ZonePolicy[];
  /** What results from all of them together, at that hour. */
  outcomes: Outcome[];
}

/** The policies that bind, will bind or last bound in a zone, as the public (a null actor) or a member of staff may see them. */
export async function policiesOfZone(
  app: App,
  actor: Actor | null,
  zoneId: string,
  words: Words,
  at = app.now(),
): Promise<ZonePolicies> {
  const policyCatalog = await currentPolicyCatalog(app);
  const { graph } = await currentZoneCatalog(app);
  const zone = graph.get(zoneId);
  // A zone whose dates were changed goes on as a copy, which the policies of those dates name.
  const ownIds = [zoneId, ...(zone ? versionOf(graph, zone).records.map(({ id }) => id) : [])];
  const binding = [...policyCatalog.values()].filter(
    (policy) => policy.period.start < policy.period.end && !isEnding(policy) && isVisibleTo(actor, policy),
  );
  const own = runsAtPlace(policiesNaming(binding, ownIds), at, policyCatalog);

  const inForce = policiesInForce(binding, at);
  const outerIds = await zonesAround(app, zoneId, geographiesOfPolicies(inForce));
  const reachingIds = [...ownIds, ...outerIds];
  const here = withinHours(policiesNaming(inForce, reachingIds), (await publicRules(app)).binding.weekTime(at));
  const applied = appliedRules(here);
  const appliedOf = ({ policy }: Run): typeof applied =>
    applied.filter((each) => each.policy.policy_id === policy.policy_id);
  const isOverridden = (run: Run): boolean =>
    appliedOf(run).length > 0 && appliedOf(run).every((each) => each.isOverridden);
  const isOnlyAround = ({ policy }: Run): boolean =>
    !own.inForce.some((run) => run.policy.policy_id === policy.policy_id) &&
    policy.rules.some((rule) => RIDERS_EFFECTS.includes(effectOf(rule)));
  const around = runsAtPlace(policiesNaming(binding, outerIds), at, policyCatalog).inForce.filter(isOnlyAround);

  const describe = await describer(app, words);
  const nameOf = await ruleNamer(app, words);
  const listed = (run: Run, namedIds = ownIds): ZonePolicy => {
    const { policy, ...dates } = run;
    const whole = policyCatalog.get(policy.policy_id) as PublishedPolicy;
    const { policy_id, mode_id, provider_ids } = whole;
    const rules = whole.rules.map((rule) => ({
      ...rule,
      geographies: namedIds.some((id) => rule.geographies.includes(id)) ? [zoneId] : [],
    }));
    const overriddenBy = [...new Set(appliedOf(run).flatMap((each) => each.overriddenBy.map(nameOf)))];
    const sentences = describe(whole);
    return { policy_id, name: nameOf(whole), mode_id, provider_ids, rules, sentences, overriddenBy, ...dates };
  };
  return {
    inForce: own.inForce.filter((run) => !isOverridden(run)).map((run) => listed(run)),
    overridden: own.inForce.filter(isOverridden).map((run) => listed(run)),
    around: around.map((run) => listed(run, outerIds)),
    coming: own.coming.map((run) => listed(run)),
    earlier: own.earlier.slice(0, MOST_EARLIER).map((run) => listed(run)),
    outcomes: summaryOf(here).outcomes,
  };
}
