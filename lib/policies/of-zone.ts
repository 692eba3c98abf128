import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { isEnding } from "@/lib/mds/policy/ending";
import type { Policy } from "@/lib/mds/policy/schema";
import type { Words } from "@/lib/words/messages";
import { currentPolicyCatalog, isVisibleTo, type PublishedPolicy } from "./catalog";
import { policiesNaming } from "./naming";
import { describer } from "./overview";
import { type Run, type Runs, runsAtPlace } from "./runs";

/** A zone's page shows this many past policies. Each links to those before it. */
const MOST_EARLIER = 5;

/** The sentences speak of all its zones, but the rules name only this one, where they might name thousands. */
export interface ZonePolicy
  extends Pick<Policy, "policy_id" | "name" | "mode_id" | "provider_ids" | "rules">,
    Omit<Run, "policy"> {
  sentences: string[];
}

export type ZonePolicies = Record<keyof Runs, ZonePolicy[]>;

/** The policies that bind, will bind or last bound in a zone, as the public (a null actor) or a member of staff may see them. */
export async function policiesOfZone(
  app: App,
  actor: Actor | null,
  zoneId: string,
  words: Words,
): Promise<ZonePolicies> {
  const policyCatalog = await currentPolicyCatalog(app);
  const binding = [...policyCatalog.values()].filter(
    (policy) => policy.period.start < policy.period.end && !isEnding(policy) && isVisibleTo(actor, policy),
  );
  const { inForce, coming, earlier } = runsAtPlace(policiesNaming(binding, [zoneId]), app.now(), policyCatalog);

  const describe = await describer(app, words);
  const listed = ({ policy: { policy_id }, ...dates }: Run): ZonePolicy => {
    const whole = policyCatalog.get(policy_id) as PublishedPolicy;
    const { name, mode_id, provider_ids } = whole;
    const rules = whole.rules.map((rule) => ({
      ...rule,
      geographies: rule.geographies.includes(zoneId) ? [zoneId] : [],
    }));
    return { policy_id, name, mode_id, provider_ids, rules, sentences: describe(whole), ...dates };
  };
  return {
    inForce: inForce.map(listed),
    coming: coming.map(listed),
    earlier: earlier.slice(0, MOST_EARLIER).map(listed),
  };
}
